#if defined __x86_64__
#define VARIANT __attribute__((ms_abi))
#elif defined __i386__
#define VARIANT __attribute__((fastcall))
#else
#define VARIANT
#endif

struct triple { int a, b, c; };

VARIANT int apply(int first, VARIANT int (*callback)(int, int, struct triple), double scale) {
  return callback(first, 2, (struct triple){3, 4, 5}) * scale;
}
