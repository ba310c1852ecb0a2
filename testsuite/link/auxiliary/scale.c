struct point { double x; int y; };

struct point scale(struct point point, int (*factor)(void)) {
  return (struct point){ point.x * factor(), point.y * factor() };
}
