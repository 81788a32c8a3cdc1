#include "tools/mod/workshop.h"
