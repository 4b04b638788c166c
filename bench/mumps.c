/*
 * Times one of the two bottleneck matchers of MUMPS (Duff and Koster's MC64 methods).
 *
 *   mumps paths|threshold FILE N LIMIT_MS
 *
 * FILE holds N x N float32 costs, row by row. Prints {"value": ..., "ms": ...}, or nothing if the
 * limit passes first. The time leaves out reading the file and writing the sparse form.
 */
#include <float.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

/* Fortran: every argument is an address, and indices start at 1. */
#define MATRIX int64_t *entries, int64_t *starts, int *indices, double *weights
void dmumps_mtransb_(int *m, int *n, MATRIX, int *partners, int *matched, int *, int64_t *, int *,
                     int *, double *, double *infinity);
void dmumps_mtransr_(int *n, MATRIX);
void dmumps_mtranss_(int *m, int *n, MATRIX, int *partners, int *matched, int *, int *, int *,
                     int *, int *, int *, int *, double *bound, double *infinity);

static void fail(const char *message) {
  fprintf(stderr, "mumps: %s\n", message);
  exit(1);
}

static void *zeros(size_t count, size_t size) {
  void *items = calloc(count, size);
  if (!items) fail("out of memory");
  return items;
}

static double now_ms(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return 1e3 * time.tv_sec + 1e-6 * time.tv_nsec;
}

static void give_up(int signal) {
  (void)signal;
  _exit(0);
}

static void stop_after(long ms) {
  signal(SIGALRM, give_up);
  setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {ms / 1000, ms % 1000 * 1000}}, NULL);
}

int main(int count, char **words) {
  if (count != 5) fail("takes paths|threshold FILE N LIMIT_MS");
  int n = atoi(words[3]), matched = 0;
  int64_t entries = (int64_t)n * n;
  float *costs = zeros(entries, sizeof *costs);
  FILE *file = fopen(words[2], "rb");
  if (!file || fread(costs, sizeof *costs, entries, file) != (size_t)entries) fail("bad file");

  /* MUMPS makes the least weight largest, and wants none below zero. Our rows are its columns. */
  double ceiling = -DBL_MAX, infinity = 1e300, bound = 0;
  for (int64_t cell = 0; cell < entries; cell++)
    if (costs[cell] + 1.0 > ceiling) ceiling = costs[cell] + 1.0;
  double *weights = zeros(entries, sizeof *weights);
  int *indices = zeros(entries, sizeof *indices);
  int64_t *starts = zeros(n + 1, sizeof *starts);
  for (int64_t cell = 0; cell < entries; cell++) {
    weights[cell] = ceiling - costs[cell];
    indices[cell] = cell % n + 1;
  }
  for (int64_t row = 0; row <= n; row++) starts[row] = row * n + 1;
  int *partners = zeros(n, sizeof *partners), *work = zeros(10 * (size_t)n, sizeof *work);
  int64_t *places = zeros(n, sizeof *places);
  double *labels = zeros(n, sizeof *labels);

  stop_after(atol(words[4]));
  double start = now_ms();
  if (strcmp(words[1], "paths") == 0) {
    dmumps_mtransb_(&n, &n, &entries, starts, indices, weights, partners, &matched, work, places,
                    work + n, work + 2 * n, labels, &infinity);
  } else {
    dmumps_mtransr_(&n, &entries, starts, indices, weights);
    dmumps_mtranss_(&n, &n, &entries, starts, indices, weights, partners, &matched, work, work + n,
                    work + 2 * n, work + 3 * n, work + 4 * n, work + 5 * n, work + 6 * n, &bound,
                    &infinity);
  }
  double ms = now_ms() - start;
  stop_after(0);

  float worst = -FLT_MAX;
  char *is_taken = zeros(n, 1);
  for (int col = 0; col < n; col++) {
    int64_t row = partners[col] - 1;
    if (row < 0 || row >= n || is_taken[row]++) fail("no full assignment");
    if (costs[row * n + col] > worst) worst = costs[row * n + col];
  }
  printf("{\"value\": %.17g, \"ms\": %.3f}\n", worst, ms);
  return 0;
}
