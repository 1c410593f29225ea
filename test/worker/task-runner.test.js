import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { serveTasks, WORKER_NAME } from "../../src/worker/protocol.ts";
import { TaskRunner } from "../../src/worker/task-runner.ts";

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

const tasks = {
  sum(numbers, progress) {
    progress(0.5);
    return numbers.reduce((a, b) => a + b, 0);
  },
  range: (length) => Uint8Array.from({ length }, (_, i) => i),
  fail() {
    throw Object.assign(new Error("bad row"), { place: "line 3" });
  },
};

let workers;

/** This records what it is sent, and detaches transferred buffers as a real worker does. */
class FakeWorker {
  requests = [];
  terminate = vi.fn();

  constructor({ name }) {
    this.name = name;
    workers.push(this);
  }

  postMessage(message, transfer) {
    this.requests.push(structuredClone(message, { transfer }));
  }

  reply(data) {
    this.onmessage({ data });
  }
}

const createRunner = (TaskWorker = FakeWorker) =>
  new TaskRunner(TaskWorker, async () => ({ tasks }));

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal("Worker", FakeWorker);
  workers = [];
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

describe("with a worker", () => {
  test("tasks share it, and replies in any order reach their own callers", async () => {
    const runner = createRunner();
    const [onFirst, onSecond] = [vi.fn(), vi.fn()];
    const first = runner.run("sum", [[1]], { onProgress: onFirst });
    const second = runner.run("range", [2], { onProgress: onSecond });
    await pass(0);
    expect(workers.map(({ name }) => name)).toEqual([WORKER_NAME]);
    const [worker] = workers;
    const idOf = (task) => worker.requests.find(({ name }) => name === task).id;
    worker.reply({ id: idOf("sum"), fraction: 0.25 });
    worker.reply({ id: idOf("range"), error: { message: "bad row", place: "line 3" } });
    worker.reply({ id: idOf("sum"), result: 1 });
    await expect(second).rejects.toMatchObject({ message: "bad row", place: "line 3" });
    expect(await first).toBe(1);
    expect(onFirst).toHaveBeenCalledExactlyOnceWith(0.25);
    expect(onSecond).not.toHaveBeenCalled();
  });

  test("arguments are copied, so the caller keeps its buffers", async () => {
    const numbers = Float64Array.of(1, 2, 3);
    createRunner().run("sum", [numbers]);
    await pass(0);
    expect(workers[0].requests[0].args).toEqual([Float64Array.of(1, 2, 3)]);
    expect(numbers).toHaveLength(3);
  });

  test("buffers are given away only once it is ready, and no task is sent twice", async () => {
    const runner = createRunner();
    const numbers = Float64Array.of(1, 2, 3);
    runner.run("sum", [numbers], { transfer: true });
    runner.run("range", [2]);
    await pass(1000);
    expect(numbers).toHaveLength(3);
    workers[0].reply({ ready: true });
    await pass(0);
    expect(workers[0].requests.map(({ name }) => name)).toEqual(["range", "sum"]);
    expect(numbers).toHaveLength(0);
  });

  test("an argument that cannot be sent fails its task, and the worker is then idle", async () => {
    await expect(createRunner().run("sum", [() => {}])).rejects.toThrow("could not be cloned");
    await pass(500);
    expect(workers[0].terminate).toHaveBeenCalledOnce();
  });

  test("it ends half a second after its last task, and the next task starts another", async () => {
    const runner = createRunner();
    runner.start();
    await pass(499);
    runner.run("range", [2]);
    await pass(60_000);
    const [worker] = workers;
    worker.reply({ id: worker.requests[0].id, result: null });
    await pass(499);
    expect(worker.terminate).not.toHaveBeenCalled();
    await pass(1);
    expect(worker.terminate).toHaveBeenCalledOnce();
    runner.run("range", [3]);
    await pass(0);
    expect(workers[1].requests).toMatchObject([{ name: "range", args: [3] }]);
  });

  test("a crash rejects every task, and the next task gets a new worker", async () => {
    const runner = createRunner();
    const results = [runner.run("range", [1]), runner.run("range", [2])];
    await pass(0);
    workers[0].reply({ ready: true });
    workers[0].onerror({ message: "out of memory" });
    for (const result of results) await expect(result).rejects.toThrow("out of memory");
    expect(workers[0].terminate).toHaveBeenCalledOnce();

    runner.run("sum", [Uint8Array.of(1)], { transfer: true });
    await pass(0);
    expect(workers[1].requests, "the new worker is not ready yet").toEqual([]);
    workers[1].reply({ ready: true });
    expect(workers[1].requests).toMatchObject([{ name: "sum" }]);
  });

  test("stop rejects with its reason, ends the worker and leaves no timer", async () => {
    const runner = createRunner();
    const result = runner.run("range", [1]);
    const reason = new Error("called off");
    runner.stop(reason);
    await expect(result).rejects.toBe(reason);
    await pass(0);
    expect(workers[0].requests).toEqual([]);
    expect(workers[0].terminate).toHaveBeenCalledOnce();
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe("tasks run on this thread", () => {
  test("where there are no workers, with the same progress and errors", async () => {
    vi.stubGlobal("Worker", undefined);
    const [runner, onProgress] = [createRunner(), vi.fn()];
    expect(await runner.run("sum", [[1, 2]], { onProgress })).toBe(3);
    expect(onProgress).toHaveBeenCalledExactlyOnceWith(0.5);
    await expect(runner.run("fail", [])).rejects.toMatchObject({ place: "line 3" });
    expect(workers).toEqual([]);
    expect(vi.getTimerCount(), "a timer would keep Node running").toBe(0);
  });

  test("when a worker cannot be made, which is tried only once", async () => {
    const runner = createRunner(
      class extends FakeWorker {
        constructor(options) {
          super(options);
          throw new Error("refused by the page's policy");
        }
      },
    );
    expect(await runner.run("sum", [[1, 2]])).toBe(3);
    expect(await runner.run("sum", [[3, 4]])).toBe(7);
    expect(workers).toHaveLength(1);
  });

  test("when the worker fails before it is ready, with their buffers whole", async () => {
    const runner = createRunner();
    const results = [true, false].map((transfer) =>
      runner.run("sum", [Uint8Array.of(1, 2, 3)], { transfer }),
    );
    await pass(10);
    workers[0].onerror({});
    expect(await Promise.all(results)).toEqual([6, 6]);
    expect(await runner.run("sum", [[3, 4]])).toBe(7);
    expect(workers).toHaveLength(1);
    expect(workers[0].terminate).toHaveBeenCalledOnce();
  });
});

describe("serveTasks", () => {
  test("answers a runner with progress, results and errors", async () => {
    const [runner, onProgress] = [createRunner(), vi.fn()];
    runner.start();
    const [worker] = workers;
    const self = {
      name: worker.name,
      postMessage: (message, options) => worker.reply(structuredClone(message, options)),
    };
    vi.stubGlobal("self", self);
    worker.postMessage = (message, transfer) =>
      self.onmessage({ data: structuredClone(message, { transfer }) });
    const kept = Uint8Array.of(7, 8);
    serveTasks({ ...tasks, give: () => ({ kept }) });

    const sum = runner.run("sum", [Uint8Array.of(1, 2)], { onProgress, transfer: true });
    expect(await sum).toBe(3);
    expect(onProgress).toHaveBeenCalledExactlyOnceWith(0.5);
    expect(await runner.run("give", [])).toEqual({ kept: Uint8Array.of(7, 8) });
    expect(kept, "a result's buffers are handed over").toHaveLength(0);
    await expect(runner.run("fail", [])).rejects.toMatchObject({
      message: "bad row",
      place: "line 3",
    });
  });

  test("leaves a page, or a program's own worker, alone", () => {
    const self = { name: "another", postMessage: vi.fn() };
    vi.stubGlobal("self", self);
    expect(serveTasks(tasks)).toBe(tasks);
    expect(self.onmessage).toBeUndefined();
    expect(self.postMessage).not.toHaveBeenCalled();
  });
});
