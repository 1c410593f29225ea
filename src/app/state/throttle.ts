/** Returns a function that runs some work soon, and then no more often than every `pauseMs`. The last call always counts. */
export function throttle(work: () => Promise<unknown>, pauseMs: number): () => void {
  let [isWanted, isRunning] = [false, false];
  const run = async (): Promise<void> => {
    isRunning = true;
    while (isWanted) {
      // Whatever else is changing in this task finishes first.
      await new Promise((resolve) => setTimeout(resolve));
      isWanted = false;
      await work();
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
    isRunning = false;
  };
  return () => {
    isWanted = true;
    if (!isRunning) run();
  };
}
