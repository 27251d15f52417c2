// Fields: what is typed or picked becomes a step, and a problem is marked at its field.
(() => {
  const { props, read, set, step } = window.shaft;
  const NUMERAL = /^[-+−]?[\d.,\s/]*\d[\d.,]*$/;
  const UNIT = /^[-+−]?[\d.,\s/]*\d\s*([^\d\s.,/].*)$/;
  let before = "";

  // A bare number takes the unit that stood in the field, or else the one that the field shows.
  function typed(input) {
    const text = input.value.trim();
    const { unit, several } = input.dataset;
    if (text === "") return null;
    const one = (item) => {
      if (unit && NUMERAL.test(item)) return `${item} ${before.split(";")[0].trim().match(UNIT)?.[1] ?? unit}`;
      return unit === "" && /^-?\d+(\.\d+)?$/.test(item) ? Number(item) : item;
    };
    return several ? text.split(";").map((item) => item.trim()).filter(Boolean).map(one) : one(text);
  }

  function setting(path, value) {
    const [varied, key] = path.split("::");
    return path.startsWith("explore.vary.") ? { vary: varied.slice(13), key, to: value } : { set: { [path]: value } };
  }

  document.addEventListener("focusin", (event) => {
    before = event.target.value ?? "";
  });

  document.addEventListener("change", ({ target: input }) => {
    const { path, rename, redraw } = input.dataset;
    if (input.id === "study-text") return step({ text: input.value });
    if (!path) return;
    if (rename) return step({ rename, to: input.value });
    if (input.type === "checkbox") return step(setting(path, input.checked), Boolean(redraw));
    const value = typed(input);
    before = [value ?? ""].flat().join("; ");
    if (before !== input.value) set({ field: path }, { value: before });
    step(setting(path, value), false);
  });

  // What is half typed counts too, so that a reload does not lose it.
  window.addEventListener("beforeunload", () => document.activeElement?.blur());

  // Drawing a picker fires this too, so it counts only if the value differs from the one it was drawn with.
  function picked() {
    for (const { id, value = null } of window.dash_clientside.callback_context.inputs_list[0]) {
      const now = JSON.stringify(value);
      const was = props(id)["data-was"];
      if (was === undefined || now === JSON.stringify(JSON.parse(was))) continue;
      set(id, { "data-was": now });
      const chosen = Array.isArray(value) ? value.map((code) => JSON.parse(code)) : JSON.parse(value);
      step(setting(id.pick, chosen?.length === 0 ? null : chosen), /^(explore.vary..*::(add|mode)$|units$)/.test(id.pick));
    }
  }

  const under = (path, parent) => parent === "" || `${path}.`.startsWith(`${parent}.`);

  function paint() {
    const marks = read("marks") ?? [];
    for (const input of document.querySelectorAll("#fields [data-path], #fields [data-pick]")) {
      const path = input.dataset.path ?? input.dataset.pick;
      input.setAttribute("aria-invalid", marks.some((mark) => mark.path === path));
    }
    const notes = [...document.querySelectorAll("#fields [data-note]")].reverse();
    notes.sort((a, b) => b.dataset.note.length - a.dataset.note.length);
    const page = read("form").page;
    const homes = marks.map((mark) => notes.find((note) => mark.page === page && under(mark.path, note.dataset.note)));
    for (const note of notes) {
      const said = marks.filter((_, index) => homes[index] === note).map((mark) => mark.message).join("\n");
      if (note.textContent !== said) note.textContent = said;
    }
    for (const tab of document.querySelectorAll("[data-page]")) {
      tab.classList.toggle("on", tab.dataset.page === page);
      tab.classList.toggle("flawed", marks.some((mark) => mark.page === tab.dataset.page));
    }
  }

  // Drawing the form again replaces its fields, so the cursor is put back where it was.
  const fields = () => [...document.querySelectorAll("#fields input:not([type=hidden])")];
  let focused = null;
  document.addEventListener("focusin", ({ target }) => {
    focused = { target, index: fields().indexOf(target) };
  });

  function refocus() {
    if (focused?.index >= 0 && !focused.target.isConnected && document.activeElement === document.body) {
      const same = fields().find((input) => input.id === focused.target.id) ?? fields()[focused.index];
      if (same && !same.dataset.pick) {
        same.focus();
        same.select();
      }
    }
  }

  let watched = null;
  function mark() {
    document.body.classList.remove("unanswered");
    const form = document.getElementById("fields");
    if (form && form !== watched) {
      new MutationObserver(() => (paint(), refocus())).observe((watched = form), { childList: true, subtree: true });
    }
    paint();
  }

  function detailed({ option }) {
    const make = window.React.createElement;
    return make("div", { className: "option" }, option.label, option.detail ? make("small", null, option.detail) : null);
  }

  Object.assign(window.dash_clientside.shaft, { picked, mark });
  window.dashMantineFunctions = { ...window.dashMantineFunctions, detailed };
})();
