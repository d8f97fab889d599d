// The page's side of the worker. Calls run one at a time, in order.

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
  #stops = 0;
  #settle = null; // gives the running call its reply

  // The reply has an `error` if the call failed, and `isStopped` if it was given up.
  call(message, onProgress = () => {}) {
    const stops = this.#stops;
    this.#last = this.#last.then(async () => {
      const started = this.#worker ? {} : await this.#start();
      if (stops !== this.#stops) return { isStopped: true };
      return started.error ? started : this.#send(message, onProgress);
    });
    return this.#last;
  }

  // Gives up every call so far. A busy worker hears no message, so it is ended.
  stop() {
    ++this.#stops;
    this.#discard({ isStopped: true });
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
      const fail = (cause) => this.#discard({ error: `tkac failed in this browser: ${cause}` });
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
  #discard(reply) {
    this.#worker?.terminate();
    this.#worker = null;
    this.#settle?.(reply);
  }
}
