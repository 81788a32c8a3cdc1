#include "vm/gml/register_instruction.h"
