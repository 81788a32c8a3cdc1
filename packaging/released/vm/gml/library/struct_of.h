#include "vm/core/host.h"
