#include "tools/mod/context/edit_context.h"
