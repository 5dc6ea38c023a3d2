// Sliders, fields and switches. Each reads the state with `get`, and changes it with `set`.
const controls = [];

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// A field that holds no usable figure stays marked, and blocks the verdict, until it is mended.
function field(id, label, unit, { get, set, accepts, digits, isWhole }, group) {
  const input = element("input", { id, type: "text", inputMode: digits ? "decimal" : "numeric" });
  input.setAttribute("aria-label", `${label} ${unit}`);
  input.classList.toggle("whole", Boolean(isWhole));
  input.addEventListener("focus", () => input.select());
  input.addEventListener("input", () => {
    const number = parsed(input.value, isWhole);
    const isUsable = !Number.isNaN(number) && accepts(number);
    input.setAttribute("aria-invalid", !isUsable);
    isUsable ? change(set(number), { group, source: input, event: `${label}: ${input.value.trim()} ${unit}`.trim() }) : keep(trip, group, input);
  });
  controls.push({ group, input, refresh() {
    input.value = Number.isNaN(get()) ? "" : String(Number(get().toFixed(digits))).replace(".", boat.decimalMark);
    input.setAttribute("aria-invalid", false);
  } });
  return element("label", {}, input, element("span", { className: "unit" }, unit));
}

function amountControl(id, name, unit, most, amount) {
  const slider = element("input", { type: "range", min: 0, max: most, step: amount.step });
  slider.setAttribute("aria-label", name);
  slider.addEventListener("input", () => {
    const event = `${name}: ${slider.value.replace(".", boat.decimalMark)} ${unit}`.trim();
    change(amount.set(Number(slider.value)), { group: id, source: slider, event });
  });
  controls.push({ group: id, input: slider, refresh: () => { slider.value = amount.get(); } });
  return element("div", { className: "control" }, element("strong", {}, name), slider, field(id, name, unit, amount, id));
}

// At her present trim, where the tank's table has several. Null past the table.
function readSoundings(tank, key, value) {
  const read = (columns) => (reaches(columns[key], value) ? readRow(columns, key, value) : null);
  if (!tank.byTrim.length) return read(tank.levels);
  const [trims, trim] = [tank.byTrim.map((one) => one.trim), float(weigh(state))?.trim];
  if (!Number.isFinite(trim) || !reaches(trims, trim)) return null;
  const [lower, upper, share] = place(trims, trim);
  const [low, high] = [lower, upper].map((index) => read(tank.byTrim[index].columns));
  return low && high && { sounding: between(low.sounding, high.sounding, share), percent: between(low.percent, high.percent, share) };
}

function tankControl(tank, index) {
  const [id, soundings] = [`tank-${index}`, tank.levels.sounding];
  const set = (percent) => withEntry(state, "tanks", index, percent);
  const get = () => state.tanks[index];
  const control = amountControl(id, tank.name, "%", 100, { get, set, accepts: (percent) => percent <= 100, digits: 1, step: 1 });
  if (boat.usUnits) {
    const { name, size } = unitFor("m³");
    const full = tank.capacity / size;
    const gallons = field(`volume-${index}`, tank.name, name, {
      get: () => (full * get()) / 100,
      set: (typed) => set(typed && typed >= Math.round(full) ? 100 : (100 * typed) / full),
      accepts: (typed) => typed <= Math.ceil(full),
      digits: 0,
      isWhole: true,
    }, id);
    gallons.className = "sounding";
    control.append(gallons);
  }
  if (soundings[0] !== null) {
    const [unit, top] = [unitFor("sounding"), soundings[soundings.length - 1]];
    // The top of the table, as rounded for showing, may be a hair above it.
    const slack = boat.usUnits ? 0.005 * unit.size : 0;
    const metres = (typed) => (Math.abs(typed * unit.size - top) <= slack ? top : typed * unit.size);
    const sounding = field(`sounding-${index}`, `${tank.name}, ${boat.words.sounding}`, unit.name, {
      get: () => (readSoundings(tank, "percent", get())?.sounding ?? NaN) / unit.size,
      set: (typed) => set(readSoundings(tank, "sounding", metres(typed)).percent),
      accepts: (typed) => readSoundings(tank, "sounding", metres(typed)) !== null,
      digits: digitsIn(unit, 3),
    }, id);
    sounding.className = "sounding";
    sounding.prepend(boat.words.sounding);
    control.append(sounding);
  }
  return control;
}

// Crew and boxes go by the count, and a load of under a tonne by the kilogram.
function loadControl(load, index) {
  const most = hasOwnLimit(load) ? 1.5 * mostOf(index) : load.mass;
  const unit = load.piece ? { name: `× ${figure(load.piece, 2, "t")}`, size: load.piece } : unitFor(load.capacity < 1 ? "kg" : "t");
  const isWhole = isTypedWhole(unit);
  // Whole pounds are rounded down, so that a full load, typed again as shown, is not over its limit.
  const shown = (tonnes) => (isWhole ? Math.floor(tonnes / unit.size + HAIR) : tonnes / unit.size);
  return amountControl(`load-${index}`, load.name, unit.name, Number(shown(most).toFixed(6)), {
    get: () => shown(state.loads[index]),
    set: (typed) => withEntry(state, "loads", index, typed * unit.size),
    accepts: () => true,
    digits: isWhole ? 0 : load.piece ? 1 : 3,
    isWhole,
    step: load.piece ? 1 : isWhole ? 10 : most >= 2 ? 0.1 : 0.01,
  });
}

function percentControl(id, name, get, set) {
  return amountControl(id, name, "%", 100, { get, set, accepts: (percent) => percent <= 100, digits: 0, step: 1 });
}

// Each tank keeps its share of what is left, or of the room, so that no uneven filling is smoothed away unseen.
function withLiquids(state, kinds, percent) {
  const tanks = state.tanks.map((level, index) => {
    const { kind } = boat.tanks[index];
    const now = percentLeft(state, kind);
    if (!kinds.includes(kind) || now === percent) return level;
    return Number((percent < now ? (level * percent) / now : 100 - ((100 - level) * (100 - percent)) / (100 - now)).toFixed(9));
  });
  return { ...state, tanks };
}

function storesControls() {
  const liquids = kindsWith("is_consumable").filter((kind) => boat.tanks.some((tank) => tank.kind === kind));
  const [fuel, others] = [true, false].map((isFuel) => liquids.filter((kind) => (boat.kinds[kind].follows === "fuel") === isFuel));
  const isProvision = (load) => load.mass && traits(load).follows === "stores";
  const withStores = (percent) => ({
    ...withLiquids(state, others, percent),
    loads: boat.loads.map((load, index) => (isProvision(load) ? (load.mass * percent) / 100 : state.loads[index])),
  });
  return [
    ...(fuel.length ? [percentControl("fuel", boat.words.fuel, () => percentLeft(state, fuel[0]), (percent) => withLiquids(state, fuel, percent))] : []),
    ...(others.length || boat.loads.some(isProvision) ? [percentControl("stores", boat.words.waterAndStores, () => leastStores(state, others), withStores)] : []),
    ...WELLS.map((index) => percentControl(`well-${index}`, boat.tanks[index].name, () => state.tanks[index], (percent) => withEntry(state, "tanks", index, percent))),
  ];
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
    accepts: Number.isInteger,
    digits: 0,
    step: 1,
  });
}

function switchControl(key, name) {
  const input = element("input", { id: key, type: "checkbox" });
  input.addEventListener("change", () => change({ ...state, [key]: input.checked }, { event: `${name}: ${boat.words[input.checked ? "yes" : "no"]}`, source: input, group: key }));
  controls.push({ group: key, input, refresh: () => { input.checked = state[key]; } });
  return element("label", { className: "control" }, input, element("strong", {}, name));
}
