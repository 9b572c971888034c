// Never runs, since iteration discards the rasteriser, but a program must have one.
void main() {}
