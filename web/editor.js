// The model's text area. A copy of the text behind it carries the line numbers and the marks.

class Editor {
  #area = byId("model");

  constructor(onEdit) {
    this.#area.oninput = () => {
      this.mark([]);
      onEdit();
    };
  }

  get text() { return this.#area.value; }

  set text(text) {
    this.#area.value = text;
    this.mark([]);
  }

  // Each line shows the first of its places.
  mark(places) {
    byId("backdrop").replaceChildren(...this.text.split("\n").map((line, index) => {
      const place = places.find((each) => each.line === index + 1);
      if (!place) return element("div", "", line);
      const [before, marked, after] = Editor.#partsOf(line, place);
      const row = element("div", place.severity);
      row.append(before, element("mark", "", marked || " "), after);
      return row;
    }));
  }

  select(place) {
    const lines = this.text.split("\n");
    const [before, marked] = Editor.#partsOf(lines[place.line - 1] ?? "", place);
    const start = [...lines.slice(0, place.line - 1), before].join("\n").length;
    this.#area.focus();
    this.#area.setSelectionRange(start, start + marked.length);
  }

  static #partsOf(line, { column, width }) {
    const characters = [...line];
    return [[0, column - 1], [column - 1, column - 1 + width], [column - 1 + width]]
      .map((range) => characters.slice(...range).join(""));
  }
}
