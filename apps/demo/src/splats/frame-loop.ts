export interface FrameLoop {
  /** While it is false, a frame is drawn only after `redraw`. */
  running: boolean;
  redraw(): void;
}

export interface FrameLoopOptions {
  readonly queue: GPUQueue;
  readonly signal: AbortSignal;
  /** Submits one frame. `seconds` is the time that the loop has spent running. */
  draw(seconds: number): void;
  /** Gets the frames a second that the GPU has finished, about twice a second. */
  onRate(framesPerSecond: number): void;
  onError(error: unknown): void;
}

/** Two keep a GPU busy. With no bound, a slow one falls ever further behind the controls. */
const FRAMES_IN_FLIGHT = 2;
const RATE_PERIOD_MS = 500;
/** A longer gap is a hidden tab or a stall, after which the scene should not jump. */
const LONGEST_TICK_MS = 250;

export function startFrameLoop({ queue, signal, draw, onRate, onError }: FrameLoopOptions): FrameLoop {
  let stale = true;
  let inFlight = 0;
  let seconds = 0;
  let lastTick = performance.now();
  let period = { start: lastTick, frames: 0 };
  const restartPeriod = () => {
    period = { start: performance.now(), frames: 0 };
  };
  const loop: FrameLoop = {
    running: true,
    redraw() {
      stale = true;
    },
  };

  function onFinished(): void {
    inFlight--;
    period.frames++;
    const elapsed = performance.now() - period.start;
    if (!loop.running || elapsed < RATE_PERIOD_MS) return;
    onRate((1000 * period.frames) / elapsed);
    restartPeriod();
  }

  function tick(now: number): void {
    if (signal.aborted) return;
    if (loop.running) seconds += Math.min(now - lastTick, LONGEST_TICK_MS) / 1000;
    else restartPeriod();
    lastTick = now;
    try {
      if ((loop.running || stale) && inFlight < FRAMES_IN_FLIGHT) {
        stale = false;
        draw(seconds);
        inFlight++;
        // A failure here is a lost device, which the device itself reports.
        queue.onSubmittedWorkDone().then(onFinished, () => {});
      }
      requestAnimationFrame(tick);
    } catch (error) {
      onError(error);
    }
  }

  document.addEventListener('visibilitychange', restartPeriod, { signal });
  requestAnimationFrame(tick);
  return loop;
}
