// Where a solve stands, as a line of text.

class Progress {
  #start = performance.now();
  #known = {};
  secondsToBest = null;

  update(news) {
    Object.assign(this.#known, news);
    if ("best" in news) this.secondsToBest = this.#seconds();
  }

  toString() {
    const { best, bound, share } = this.#known;
    const shown = (number, digits) => Number(number.toPrecision(digits));
    const parts = [`${Math.floor(this.#seconds())} s`];
    if (best !== undefined) parts.push(`best ${shown(best, 10)}`);
    if (bound !== undefined) parts.push(`bound ${shown(bound, 10)}`);
    if (share > 0) parts.push(`${Math.floor(100 * share)}% done`);
    return parts.join(", ");
  }

  #seconds() { return (performance.now() - this.#start) / 1000; }
}
