/* Where the pinned Expat gets the salt for its hashes. */

#ifdef _WIN32
#include "random_rand_s.c"
#else
#include "random_dev_urandom.c"
#endif
