// Plain arithmetic on small arrays, shared with nothing in the core.

export const sum = (v) => v.reduce((total, a) => total + a, 0);
export const mean = (v) => sum(v) / v.length;
export const dot = (u, v) => sum(u.map((a, i) => a * v[i]));
export const norm = (v) => Math.sqrt(dot(v, v));
export const scale = (t, v) => v.map((a) => t * a);
/** u + tv */
export const plus = (u, v, t = 1) => u.map((a, i) => a + t * v[i]);
export const minus = (u, v) => plus(u, v, -1);
export const zeros = (v) => v.map(() => 0);

export const diagonal = (v) => v.map((a, i) => v.map((_, j) => (i === j ? a : 0)));
export const identity = (v, t = 1) => diagonal(v.map(() => t));
export const transpose = (A) => A[0].map((_, j) => A.map((row) => row[j]));
export const times = (A, v) => A.map((row) => dot(row, v));
export const product = (A, B) => A.map((row) => times(transpose(B), row));
export const outer = (u, v) => u.map((a) => scale(a, v));
/** A + tB */
export const add = (A, B, t = 1) => A.map((row, i) => plus(row, B[i], t));

/** Gauss-Jordan elimination with row pivoting. */
export function solve(A, b) {
  const rows = A.map((row, i) => [...row, b[i]]);
  for (let j = 0; j < b.length; j++) {
    const sizes = rows.map((row, i) => (i < j ? -1 : Math.abs(row[j])));
    const [pivot] = rows.splice(sizes.indexOf(Math.max(...sizes)), 1);
    rows.forEach((row, i) => (rows[i] = plus(row, pivot, -row[j] / pivot[j])));
    rows.splice(j, 0, scale(1 / pivot[j], pivot));
  }
  return rows.map((row) => row.at(-1));
}

/** A symmetric matrix's eigenvalues, and its eigenvectors as the columns of Q, by Jacobi's rotations. */
export function spectrum(A) {
  let Q = identity(A);
  for (let sweep = 0; sweep < 10; sweep++) {
    for (let p = 0; p < A.length; p++) {
      for (let q = 0; q < p; q++) {
        const angle = A[p][q] === 0 ? 0 : Math.atan((2 * A[p][q]) / (A[q][q] - A[p][p])) / 2;
        const R = identity(A);
        R[p][p] = R[q][q] = Math.cos(angle);
        R[q][p] = -(R[p][q] = Math.sin(angle));
        [A, Q] = [product(transpose(R), product(A, R)), product(Q, R)];
      }
    }
  }
  return { values: A.map((row, i) => row[i]), Q };
}

export const isPositiveDefinite = (A) => Math.min(...spectrum(A).values) > 0;

/** Where an increasing function crosses zero. */
export function bisect(rising, low, high) {
  for (let i = 0; i < 100; i++) {
    const middle = (low + high) / 2;
    if (rising(middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}
