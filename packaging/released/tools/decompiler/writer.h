#include "tools/decompiler/decompiler.h"
