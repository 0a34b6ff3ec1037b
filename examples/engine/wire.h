/* Requests and replies: one line of JSON each. States, inputs and outputs become numbers. */
#ifndef WIRE_H
#define WIRE_H

#include <stdbool.h>
#include <stddef.h>

#define NONE (-1)

typedef struct { int *at, size, room; } Ints;
typedef struct { Ints *at; int size, room; } Words;

/* Names stay as they were written, with quotes and escapes, so `null` is one too. */
typedef struct { const char **text; int *length, *slots, size, room; } Names;

typedef struct {
  Names states;
  int initial, n, l;
  Ints rows;            /* source, input, output, target, and so on */
  int *output, *target; /* by cell; NONE where a tree has no edge */
} Machine;

typedef struct {
  Names inputs, outputs;
  Machine machine, other;
  Words suite, cover, pairs;
  int k;
} Request;

/* Zeroed memory, which lasts until `release_all`. */
void *allocate(size_t count, size_t size);
void release_all(void);
int *filled(size_t count, int value);

void push(Ints *list, int value);
void push_word(Words *list, Ints word);

void read_request(const char *line, Request *request);
size_t cell(const Machine *m, int state, int input);

void write_name(const Names *names, int number);
void write_word(const Names *inputs, Ints word);

#endif
