#include "vm/gml/shortcut_list.h"
