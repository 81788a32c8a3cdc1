#include "vm/gml/step.h"
