// fmin ships no types. This is the one function that the benchmark calls.
declare module "fmin" {
  export function gradientDescent(
    objective: (x: number[], gradient: number[]) => number,
    start: number[],
    options: { learnRate: number; maxIterations: number; history: unknown[] },
  ): { x: number[] };
}
