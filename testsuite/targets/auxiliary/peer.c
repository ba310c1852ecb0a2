#include <stddef.h>

struct record { char tag; long long whole; double real; short last; };
struct pair { float x, y; };
struct mixed { float real; signed char small; };
struct word { int only; };

const size_t record_layout[] = {sizeof(struct record), _Alignof(struct record), sizeof(long)};
const union { unsigned whole; unsigned char bytes[4]; } order = {0x01020304};

struct record next_record(int step, struct record r) { return (struct record){r.tag + 1, r.whole + step, r.real * 2, -r.last}; }
struct pair swap_pair(struct pair p) { return (struct pair){p.y, p.x}; }
struct mixed negate_mixed(struct mixed m) { return (struct mixed){-m.real, -m.small}; }
struct word next_word(struct word w) { return (struct word){w.only + 1}; }
signed char negative(void) { return -3; }
long long widen(signed char a, unsigned short b, unsigned c, long long d) { return (long long)a + b + c + d; }
long call_narrow(short (*callback)(signed char, unsigned char)) { return callback(-2, 200); }
