#include <signage/framer.h>
