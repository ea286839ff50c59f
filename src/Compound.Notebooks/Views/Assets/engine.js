// The page's side of the worker. One worker serves every what-if, and starts with the first question.
// A what-if has at most one question waiting: a newer one takes its place, and cuts short the one in hand.
const patienceMs = {
  forStaleAnswers: 300, // Until then a stale question is finished, so that a dragged slider draws as it goes.
  forOneStep: 2500, // After that, a new worker is ready sooner than a step that nobody waits for is done.
};
const waiting = new Map();
let worker, inHand;

function startWorker() {
  const thread = new Worker(URL.createObjectURL(new Blob([packed.worker], { type: 'text/javascript' })));
  let interrupt;
  const send = message => new Promise((resolve, reject) => {
    thread.onmessage = ({ data }) => data.failure ? reject(new Error(data.failure)) : resolve(JSON.parse(data.answer));
    thread.onerror = event => reject(new Error(event.message ?? 'its worker would not start'));
    interrupt = () => resolve(null);
    thread.postMessage(message);
  });
  const stop = () => {
    thread.terminate();
    worker = null;
    interrupt();
  };
  return { send, stop, ready: send({ files: packed.runtime }) };
}

async function answerInSteps(job) {
  const started = performance.now();
  const isStale = () => job.isDropped || (waiting.has(job.asker) && performance.now() - started > patienceMs.forStaleAnswers);
  const watch = setInterval(() => waiting.size > 0 && performance.now() - job.stepStarted > patienceMs.forOneStep && giveWay(job), 200);
  try {
    for (let message = { question: JSON.stringify(job.question) }; worker && !isStale(); message = {}) {
      job.stepStarted = performance.now();
      const answer = await worker.send(message);
      if (!answer) break;
      if (!job.isDropped) job.onAnswer(answer, waiting.has(job.asker));
    }
  } finally {
    clearInterval(watch);
  }
}

// A slow question that is still wanted goes to the back of the queue, so that it holds no other what-if up.
function giveWay(job) {
  if (!job.isDropped && !waiting.has(job.asker)) {
    if (job.hasGivenWay) return;
    waiting.set(job.asker, { ...job, hasGivenWay: true });
  }
  worker?.stop();
}

async function serve() {
  while (waiting.size > 0) {
    const [asker] = waiting.keys();
    let job = waiting.get(asker);
    try {
      worker ??= startWorker();
      await worker.ready;
      if (!(job = inHand = waiting.get(asker))) continue;
      waiting.delete(asker);
      await answerInSteps(job);
    } catch (failure) {
      if (waiting.get(asker) === job) waiting.delete(asker);
      worker?.stop();
      if (!job.isDropped) job.onAnswer({ error: `This could not be computed in the browser (${failure.message}). Try it in a cell.` });
    }
    if (!waiting.has(asker)) job.onDone();
  }
}

let serving;

/** Puts a question. onAnswer gets each part of its answer, and whether a newer question is waiting. */
function ask(asker, question, onAnswer, onDone) {
  waiting.set(asker, { asker, question, onAnswer, onDone });
  serving ??= serve().finally(() => { serving = inHand = null; });
}

/** Drops whatever a what-if has asked. */
function withdraw(asker) {
  waiting.delete(asker);
  if (inHand?.asker === asker) inHand.isDropped = true;
}
