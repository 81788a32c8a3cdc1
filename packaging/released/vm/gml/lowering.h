#include "vm/gml/superinstructions.h"
