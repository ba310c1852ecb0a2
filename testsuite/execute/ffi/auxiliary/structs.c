struct mixed { float x; int n; double y; };
struct floats { float x, y, z; };
struct large { long long words[5]; };
union either { double real; long long whole; };

struct mixed twice_mixed(struct mixed m) { return (struct mixed){m.x * 2, m.n * 2, m.y * 2}; }
struct floats rotate(struct floats f) { return (struct floats){f.y, f.z, f.x}; }
struct large bump(int by, struct large l) { l.words[4] += by; return l; }
long long whole(union either e) { return e.whole; }
int narrow(signed char s, unsigned short u) { return s + u; }

/* The struct no longer fits in the registers that are left. */
double crowded(long a, long b, long c, long d, long e, long f, struct mixed m) { return a + b + c + d + e + f + m.n + m.y; }

double call_back(struct floats (*callback)(struct mixed, struct large, signed char)) {
  struct floats f = callback((struct mixed){1, 2, 3}, (struct large){{0, 0, 0, 0, 4}}, -5);
  return f.x * 100 + f.y * 10 + f.z;
}

struct __attribute__((packed)) tight { char tag; int value; };
struct tagged { int tag; union { float real; double wide; } as; };

struct tight negate_tight(struct tight t) { return (struct tight){t.tag + 1, -t.value}; }
double read_tagged(struct tagged t) { return t.tag == 0 ? t.as.real : t.as.wide; }
