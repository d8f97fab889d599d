// The page's side of the worker. Calls run one at a time, in order.

const STOP_PATIENCE_MS = 3000;

function bytesOfBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; ++i) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

async function unpackedCode() {
  const packed = new Blob([bytesOfBase64(byId("engine-code").textContent)]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

class Engine {
  #code = null;
  #script = URL.createObjectURL(
    new Blob([byId("engine-script").textContent], { type: "text/javascript" }));
  #worker = null;
  #last = Promise.resolve();
  #settle = null; // gives the running call its reply
  #stopAddress = null;

  // The reply has an `error` if the call failed.
  call(message, onProgress = () => {}) {
    this.#last = this.#last.then(async () => {
      const started = this.#worker ? {} : await this.#start();
      return started.error ? started : this.#send(message, onProgress);
    });
    return this.#last;
  }

  async solve(question, onProgress) {
    const stopAddress = this.#stopAddress = URL.createObjectURL(new Blob(["go on"]));
    const reply = await this.call({ call: "solve", ...question, stopAddress }, onProgress);
    URL.revokeObjectURL(stopAddress);
    return reply;
  }

  // A solve then gives its best answer so far. Work that does not end soon is given up.
  stop() {
    URL.revokeObjectURL(this.#stopAddress);
    const timer = setTimeout(() => this.#discard("stopped, with no answer"), STOP_PATIENCE_MS);
    this.#last.then(() => clearTimeout(timer));
  }

  async #start() {
    try {
      this.#code ??= await unpackedCode();
      this.#worker = new Worker(this.#script);
    } catch (failure) {
      return { error: `this browser cannot run tkac: ${failure.message}` };
    }
    return this.#send({ call: "start", code: this.#code });
  }

  #send(message, onProgress) {
    return new Promise((resolve) => {
      this.#settle = resolve;
      const fail = (cause) => this.#discard(`tkac failed in this browser: ${cause}`);
      this.#worker.onerror = (event) => fail(event.message);
      this.#worker.onmessage = ({ data }) => {
        if (data.reply) resolve(data.reply);
        else if (data.progress) onProgress(data.progress);
        else fail(data.failure);
      };
      this.#worker.postMessage(message);
    });
  }

  // The next call starts a new worker.
  #discard(error) {
    this.#worker?.terminate();
    this.#worker = null;
    this.#settle?.({ error });
  }
}
