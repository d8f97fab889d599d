/* The settings of the pinned Expat, for every system. */

#define XML_CONTEXT_BYTES 1024
#define XML_DTD 1
#define XML_GE 1
#define XML_NS 1

#ifndef _WIN32
#define XML_DEV_URANDOM 1
#endif

#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define BYTEORDER 4321
#else
#define BYTEORDER 1234
#endif
