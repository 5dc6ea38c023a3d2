// Sliders, fields and switches. Each reads the state with `get`, and changes it with `set`.
const byId = (id) => document.getElementById(id);
const figure = (value, digits, unit = "") =>
  Number.isFinite(value) ? `${value.toFixed(digits).replace(".", boat.decimalMark).replace(/^-/, "−")}\u00a0${unit}`.trim() : "–";
const controls = [];

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// A field that holds no usable figure stays marked, and blocks the verdict, until it is mended.
function field(id, label, unit, { get, set, accepts, digits }, group) {
  const input = element("input", { id, type: "text", inputMode: digits ? "decimal" : "numeric" });
  input.setAttribute("aria-label", `${label} ${unit}`);
  input.addEventListener("focus", () => input.select());
  input.addEventListener("input", () => {
    const text = input.value.trim().replace(",", ".");
    const isUsable = /^(\d{1,6}\.?\d*|\.\d+)$/.test(text) && accepts(Number(text));
    input.setAttribute("aria-invalid", !isUsable);
    isUsable ? change(set(Number(text)), group, input) : show();
  });
  controls.push({ group, input, refresh() {
    input.value = String(Number(get().toFixed(digits))).replace(".", boat.decimalMark);
    input.setAttribute("aria-invalid", false);
  } });
  return element("label", {}, input, element("span", { className: "unit" }, unit));
}

function amountControl(id, name, unit, most, amount) {
  const slider = element("input", { type: "range", min: 0, max: most, step: amount.step });
  slider.setAttribute("aria-label", name);
  slider.addEventListener("input", () => change(amount.set(Number(slider.value)), id, slider));
  controls.push({ group: id, input: slider, refresh: () => { slider.value = amount.get(); } });
  return element("div", { className: "control" }, element("strong", {}, name), slider, field(id, name, unit, amount, id));
}

function tankControl(tank, index) {
  const [id, soundings] = [`tank-${index}`, tank.levels.sounding];
  const set = (percent) => withEntry(state, "tanks", index, percent);
  const get = () => state.tanks[index];
  const control = amountControl(id, tank.name, "%", 100, { get, set, accepts: (percent) => percent <= 100, digits: 1, step: 1 });
  if (soundings[0] !== null) {
    const sounding = field(`sounding-${index}`, `${tank.name}, ${boat.words.sounding}`, "m", {
      get: () => readRow(tank.levels, "percent", get()).sounding,
      set: (metres) => set(readRow(tank.levels, "sounding", metres).percent),
      accepts: (metres) => reaches(soundings, metres),
      digits: 3,
    }, id);
    sounding.className = "sounding";
    sounding.prepend(boat.words.sounding);
    control.append(sounding);
  }
  return control;
}

function loadControl(load, index) {
  const most = hasOwnLimit(load) ? 1.5 * mostOf(index) : load.mass;
  return amountControl(`load-${index}`, load.name, "t", most, {
    get: () => state.loads[index],
    set: (tonnes) => withEntry(state, "loads", index, tonnes),
    accepts: () => true,
    digits: 3,
    step: most >= 2 ? 0.1 : 0.01,
  });
}

function passengerControl() {
  return amountControl("passengers", boat.words.passengers, "", Math.ceil(1.25 * boat.passengers), {
    get: () => headCount(state), set: (count) => withPassengers(state, count), accepts: Number.isInteger, digits: 0, step: 1,
  });
}

function potControl() {
  return amountControl("pots", boat.words.pots, "", allPots(), {
    get: () => potCount(state),
    set: (count) => withPots(state, count),
    accepts: (count) => Number.isInteger(count) && count <= allPots(),
    digits: 0,
    step: 1,
  });
}

function switchControl(key, name) {
  const input = element("input", { id: key, type: "checkbox" });
  input.addEventListener("change", () => change({ ...state, [key]: input.checked }, key, input));
  controls.push({ group: key, input, refresh: () => { input.checked = state[key]; } });
  return element("label", { className: "control" }, input, element("strong", {}, name));
}
