// The browser's half of the diagrams: pan, zoom, selection and keys. The server sends escaped HTML and SVG.

const PARTS = ["toolbar", "inspector", "banners", "welcome", "results"];
const READABLE = 0.75;

// Changes only what differs, so that a field keeps its focus and a button survives the click on it.
function patch(old, wanted) {
  const now = [...old.childNodes], next = [...wanted.childNodes];
  now.slice(next.length).forEach((node) => node.remove());
  next.forEach((node, at) => {
    const own = now[at];
    if (!own) return old.append(node);
    if (own.nodeName !== node.nodeName || own.dataset?.field !== node.dataset?.field) return own.replaceWith(node);
    if (node.nodeType === Node.TEXT_NODE) return void (own.data = node.data);
    if (node.nodeName === "DETAILS") return;
    for (const { name } of [...own.attributes]) if (!node.hasAttribute(name)) own.removeAttribute(name);
    for (const { name, value } of node.attributes) if (own.getAttribute(name) !== value) own.setAttribute(name, value);
    const value = node.value;
    patch(own, node);
    if (own.dataset.field && !own.typing && own.value !== value) own.value = value;
  });
}

// Where a picture has the same parts as the last, only those that differ are laid out anew.
function redraw(sheet, svg) {
  const wanted = document.createElement("template");
  wanted.innerHTML = svg;
  const old = sheet.firstElementChild, next = wanted.content.firstElementChild;
  const alike = old && next && old.childElementCount === next.childElementCount &&
    ["viewBox", "aria-label"].every((name) => old.getAttribute(name) === next.getAttribute(name));
  if (!alike) return sheet.replaceChildren(wanted.content);
  const parts = [...old.children];
  [...next.children].forEach((part, at) => part.isEqualNode(parts[at]) || parts[at].replaceWith(part));
}

export default {
  props: { stageLabel: String },
  template: `
    <div class="cv" @click="click" @keydown="key" @input="input" @change="commit($event.target)">
      <div class="cv-toolbar" ref="toolbar"></div>
      <div class="cv-inspector" ref="inspector"></div>
      <div class="cv-middle">
        <div class="cv-banners" ref="banners" role="status"></div>
        <div class="cv-stage" ref="stage" tabindex="0" role="application" :aria-label="stageLabel"
             @pointerdown="press" @pointermove="drag" @pointerup="release" @wheel.prevent="wheel">
          <div class="cv-sheet" ref="sheet"></div>
        </div>
        <div class="cv-spoken" ref="spoken" aria-live="polite"></div>
      </div>
      <div class="cv-results" ref="results"></div>
      <div class="cv-cover" ref="welcome"></div>
    </div>`,
  mounted() {
    // Kept out of Vue's reactivity, as a drag changes it many times a second.
    this.s = { views: {}, spots: [], selected: 0, sent: 0, answered: 0, held: [], lit: null, failed: [] };
    this.s.observer = new ResizeObserver(() => this.settle());
    this.s.observer.observe(this.$refs.stage);
    this.$emit("act", { do: "ready", turn: 0 });
  },
  unmounted() {
    this.s.observer.disconnect();
  },
  methods: {
    show(news) {
      const s = this.s, { stage, sheet, inspector } = this.$refs;
      const hadFocus = this.$el.contains(document.activeElement);
      if (news.turn) s.answered = news.turn;
      for (const name of ["diagram", "epoch", "sideways", "failed", "moving", "about"]) if (name in news) s[name] = news[name];
      if (news.forget) for (const field of inspector.querySelectorAll("input")) Object.assign(field, { typing: false, value: field.defaultValue });
      for (const part of PARTS.filter((name) => name in news)) {
        const wanted = document.createElement("template");
        wanted.innerHTML = news[part];
        patch(this.$refs[part], wanted.content);
      }
      if ("svg" in news) {
        const before = this.centre(s.spots[0]), same = s.drawn === s.diagram;
        redraw(sheet, news.svg);
        s.drawn = s.diagram;
        s.spots = [];
        for (const spot of sheet.querySelectorAll("[data-spot]")) s.spots[spot.dataset.spot] = spot;
        const view = this.view(), after = this.centre(s.spots[0]);
        if (same && before && after && !view.fitted && !s.sideways) view.x += (before.x - after.x) * view.scale;
      }
      if ("figures" in news) {
        for (const slot of sheet.querySelectorAll("[data-figure]")) {
          const text = news.figures[slot.dataset.figure] ?? "";
          if (slot.textContent.trim() !== text) slot.firstElementChild.textContent = text;
        }
      }
      if ("results" in news) this.light(null);
      if ("failed" in news) for (const spot of s.spots) spot?.classList.toggle("cv-failed", spot.dataset.kind === "event" && s.failed.includes(spot.dataset.name));
      this.$el.classList.toggle("cv-moving", !!s.moving);
      if ("svg" in news) this.settle();
      if (s.answered !== s.sent) return;
      this.$el.removeAttribute("aria-busy");
      if ("selected" in news) this.mark(news.selected, "svg" in news || news.selected !== s.selected);
      const field = news.focus && inspector.querySelector(`[data-field="${news.focus}"]`);
      if (field) this.enter(field);
      else if (news.focus || (hadFocus && !this.$el.contains(document.activeElement))) stage.focus();
      this.replay();
    },
    send(action, value, spot = this.s.selected) {
      this.$el.setAttribute("aria-busy", "true");
      this.$emit("act", { do: action, value, spot, epoch: this.s.epoch, turn: ++this.s.sent });
    },

    view() {
      return (this.s.views[this.s.diagram] ??= { x: 0, y: 0, scale: 1, fitted: "readable" });
    },
    centre(spot) {
      const frame = spot?.querySelector("[data-tag] rect") ?? spot?.querySelector("[data-frame] rect");
      if (!frame) return null;
      const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => +frame.getAttribute(name));
      return { x: x + width / 2, y: y + height / 2 };
    },
    // Until the user pans or zooms, the picture keeps fitting its stage.
    settle() {
      const { stage, sheet } = this.$refs, svg = sheet?.firstElementChild, view = this.view();
      if (!svg || !stage.clientWidth) return;
      if (view.fitted) {
        const width = svg.width.baseVal.value, height = svg.height.baseVal.value;
        const whole = Math.min(stage.clientWidth / width, stage.clientHeight / height, 1.4);
        view.scale = view.fitted === "readable" ? Math.max(whole, READABLE) : whole;
        view.x = (stage.clientWidth - width * view.scale) / 2;
        view.y = this.s.sideways ? (stage.clientHeight - height * view.scale) / 2 : 0;
        if (view.scale > whole) {
          const top = this.centre(this.s.spots[0]);
          if (top && view.x < 0) view.x = this.s.sideways ? 0 : stage.clientWidth / 2 - top.x * view.scale;
          view.fitted = false;
        }
      }
      sheet.style.transform = `translate(${view.x}px, ${view.y}px) scale(${view.scale})`;
    },
    pan(dx, dy) {
      const view = this.view();
      Object.assign(view, { x: view.x + dx, y: view.y + dy, fitted: false });
      this.settle();
    },
    zoom(factor, x = this.$refs.stage.clientWidth / 2, y = this.$refs.stage.clientHeight / 2) {
      const view = this.view(), scale = Math.min(Math.max(view.scale * factor, 0.003), 4), change = scale / view.scale;
      view.scale = scale;
      this.pan((x - view.x) * (1 - change), (y - view.y) * (1 - change));
    },
    look(how) {
      if (how !== "fit") return this.zoom(how === "in" ? 1.25 : 0.8);
      this.view().fitted = "whole";
      this.settle();
    },
    reveal(spot) {
      const at = this.centre(spot), view = this.view(), { clientWidth, clientHeight } = this.$refs.stage;
      if (!at || !clientWidth) return;
      const inside = (value, room, edge) => Math.min(Math.max(value, edge), room - edge) - value;
      const dx = inside(view.x + at.x * view.scale, clientWidth, 60 * view.scale);
      const dy = inside(view.y + at.y * view.scale, clientHeight, 40 * view.scale);
      if ((dx || dy) && !view.fitted) this.pan(dx, dy);
    },
    wheel(event) {
      const box = this.$refs.stage.getBoundingClientRect(), lines = event.deltaMode ? 30 : 1;
      if (event.shiftKey || event.deltaX) return this.pan(-(event.deltaX || event.deltaY) * lines, event.shiftKey ? 0 : -event.deltaY);
      this.zoom(Math.exp((-event.deltaY * lines) / (event.ctrlKey ? 150 : 600)), event.clientX - box.left, event.clientY - box.top);
    },
    press(event) {
      if (event.button > 1) return;
      this.s.grip = { x: event.clientX, y: event.clientY, spot: event.target.closest("[data-spot]")?.dataset.spot };
      this.$refs.stage.setPointerCapture(event.pointerId);
    },
    drag(event) {
      const grip = this.s.grip;
      if (!grip || (!grip.moved && Math.hypot(event.clientX - grip.x, event.clientY - grip.y) < 4)) return;
      this.pan(event.clientX - grip.x, event.clientY - grip.y);
      Object.assign(grip, { x: event.clientX, y: event.clientY, moved: true });
    },
    release() {
      const grip = this.s.grip;
      this.s.grip = null;
      if (!grip || grip.moved || grip.spot === undefined) return;
      this.select(+grip.spot);
      if (this.s.moving) this.send("drop");
    },

    mark(number, reveal) {
      const spot = this.s.spots[number];
      this.$refs.sheet.querySelector(".cv-selected")?.classList.remove("cv-selected");
      this.s.selected = number;
      if (!spot) return;
      spot.classList.add("cv-selected");
      this.$refs.spoken.textContent = spot.querySelector("title")?.textContent ?? "";
      if (reveal) this.reveal(spot);
    },
    select(number) {
      this.mark(number, true);
      this.send("select");
    },
    step(key) {
      const s = this.s, spot = s.spots[s.selected];
      if (!spot) return;
      const [back, onward, earlier] = s.sideways ? ["ArrowLeft", "ArrowRight", "ArrowUp"] : ["ArrowUp", "ArrowDown", "ArrowLeft"];
      const depths = [];
      s.spots.forEach((each, at) => (depths[at] = (depths[each.dataset.parent] ?? -1) + 1));
      const level = s.spots.filter((_, at) => depths[at] === depths[s.selected]);
      const next = key === back ? s.spots[spot.dataset.parent]
        : key === onward ? s.spots.find((each) => each?.dataset.parent === spot.dataset.spot)
        : level[level.indexOf(spot) + (key === earlier ? -1 : 1)];
      if (next) this.select(+next.dataset.spot);
    },
    light(names) {
      const s = this.s, rows = [...this.$refs.results.querySelectorAll("[data-light]")];
      s.lit = rows.some((row) => row.dataset.light === names) ? names : null;
      for (const row of rows) row.setAttribute("aria-pressed", row.dataset.light === s.lit);
      const wanted = new Set(s.lit?.split("\n")), lit = s.spots.filter((spot) => spot.dataset.name && wanted.has(spot.dataset.name));
      for (const spot of this.$refs.sheet.querySelectorAll(".cv-lit")) spot.classList.remove("cv-lit");
      for (const spot of lit) spot.classList.add("cv-lit");
      return lit;
    },

    click(event) {
      const button = event.target.closest("button"), data = button?.dataset ?? {};
      if (data.view) this.look(data.view);
      else if ("light" in data) this.reveal(this.light(this.s.lit === data.light ? null : data.light)[0]);
      else if (data.do === "select") this.select(+data.value);
      else if (data.do) this.send(data.do, data.value);
    },
    enter(field) {
      field.focus();
      field.select();
    },
    input(event) {
      event.target.typing = true;
      if (event.target.list && event.inputType in { insertReplacementText: 1, undefined: 1 }) this.commit(event.target);
    },
    commit(field) {
      if (!field.typing) return;
      field.typing = false;
      this.send(`set:${field.dataset.field}`, field.value, this.s.about);
    },
    // Keys that come while an answer is awaited are held: "e" and a name typed at once must not run as commands.
    replay() {
      const s = this.s;
      while (s.held.length && s.sent === s.answered) {
        const event = s.held.shift(), field = document.activeElement;
        if (field.nodeName !== "INPUT") this.command(event);
        else if (event.key === "Tab") {
          this.commit(field);
          const fields = [...this.$refs.inspector.querySelectorAll("input:enabled, button")];
          const next = fields[fields.indexOf(field) + (event.shiftKey ? -1 : 1)];
          if (next?.select) this.enter(next);
          else next?.focus();
        } else if (event.key.length === 1) {
          field.setRangeText(event.key, field.selectionStart, field.selectionEnd, "end");
          field.typing = true;
        } else this.leave(field, event.key);
      }
    },
    leave(field, key) {
      if (key === "Escape") Object.assign(field, { typing: false, value: field.defaultValue });
      else if (key === "Enter") this.commit(field);
      else return false;
      this.$refs.stage.focus();
      return true;
    },
    key(event) {
      const s = this.s, target = event.target, onStage = target === this.$refs.stage;
      if (event.isComposing || ((event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph"))) return;
      const typed = target.nodeName === "INPUT";
      if (s.held.length || (s.sent !== s.answered && !typed && (onStage || event.key.length === 1))) {
        s.held.push(event);
        event.preventDefault();
      } else if (typed) {
        if (this.leave(target, event.key)) event.preventDefault();
      } else if (onStage || (target.nodeName !== "SELECT" && !["Enter", " "].includes(event.key))) {
        if (this.command(event)) event.preventDefault();
      }
    },
    command({ key, shiftKey }) {
      const { inspector, toolbar, stage } = this.$refs, help = toolbar.querySelector("details");
      const view = { "+": "in", "=": "in", "-": "out", f: "fit" }[key.toLowerCase()];
      const arrow = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[key];
      const wanted = { Backspace: "delete", F2: "n" }[key] ?? key.toLowerCase();
      const control = [...inspector.querySelectorAll("[data-key]")].find((each) => each.dataset.key.toLowerCase() === wanted);
      if (view) this.look(view);
      else if (arrow && shiftKey) this.pan(80 * arrow[0], 80 * arrow[1]);
      else if (arrow) stage.focus(), this.step(key);
      else if (key === "Home") this.select(0);
      else if (key === "?" && help) help.open = !help.open;
      else if (key === "Escape") {
        if (help) help.open = false;
        if (this.s.moving) this.send("cancel");
        this.light(null);
        stage.focus();
      } else if (key === "Enter" && this.s.moving) this.send("drop");
      else if (key === "Enter" && inspector.firstChild) this.enter(inspector.querySelector("input:enabled"));
      else if (control?.nodeName === "INPUT") this.enter(control);
      else if (control) this.send(control.dataset.do);
      else return false;
      return true;
    },
  },
};
