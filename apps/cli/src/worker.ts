import { type MessagePort, parentPort } from 'node:worker_threads';
import { runWorker } from 'amundsen';

const parent = parentPort as MessagePort;
runWorker({
  postMessage: (message) => parent.postMessage(message),
  onMessage: (listener) => parent.on('message', listener),
});
