#include <stdint.h>
#include <stdio.h>

uint32_t mix(uint32_t state, uint32_t round);

uint32_t weight(uint32_t round) { return round * 2654435761u; }

int main(int count, char **words) {
  uint32_t state = count;
  for (uint32_t round = 0; round < 1000; round++) state = mix(state, round);
  printf("%u\n", state);
  return 0;
}
