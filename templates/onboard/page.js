// Keeps the state, and shows its verdict.
const BARE = { tanks: boat.tanks.map(() => 0), loads: boat.loads.map(() => 0), wetGear: false, hatchesOpen: false, iced: false, items: [] };
const FIRST = { extras: [], gained: 0, heeling: 0, rise: 0, fuelTime: null, ...(boat.starts[0]?.state ?? BARE) };
let trip = recalled() ?? { state: FIRST, start: 0, time: null, undos: [], log: [] };
let { state } = trip;
let isKept = remember(trip);

// A change by the control `group` leaves its `source` as it was typed, and any other field that is marked wrong.
function take(next, group, source) {
  [trip, state] = [next, next.state];
  for (const control of controls) {
    const staysWrong = group && control.group !== group && control.input.getAttribute("aria-invalid") === "true";
    if (control.input !== source && !staysWrong) control.refresh();
  }
  show();
}

const wrongFields = () => [...document.querySelectorAll("[aria-invalid=true]")];

function keep(next, group, source) {
  take(next, group, source);
  isKept = remember({ ...trip, wrong: wrongFields().map(({ id, value }) => [id, value]) });
  showAge();
}

// A field that was left wrong is wrong again, so that closing the page cannot turn it green.
function resume(kept) {
  take(kept);
  for (const [id, value] of Array.isArray(kept.wrong) ? kept.wrong : []) {
    byId(id).value = value;
    byId(id).setAttribute("aria-invalid", true);
  }
  if (wrongFields().length) show();
}

const change = (next, { group, source, event }) => keep(afterChange(trip, next, group, event), group, source);

function showAge() {
  const { text, isOld } = ageOf(trip, isKept);
  byId("age").textContent = text;
  byId("age").classList.toggle("old", isOld);
  byId("right").hidden = !(isOld && isKept);
  byId("undo").disabled = !trip.undos.length;
}

// From the underside of the keel, at `x`.
const atMark = (afloat, [x, keel]) => afloat && afloat.draught + (afloat.trim ?? 0) * (0.5 - x / boat.drawnLength) + keel;

function drawBoat(afloat) {
  const [xs, zs] = [0, 1].map((axis) => boat.outline.map((point) => point[axis]));
  const edge = 0.03 * boat.drawnLength;
  const [left, right, bottom, top] = [Math.min(...xs) - edge, Math.max(...xs) + edge, Math.min(...zs) - edge, Math.max(...zs)];
  const points = (corners) => corners.map(([x, z]) => `${x},${-z}`).join(" ");
  const water = (x) => [x, afloat.draught + (afloat.trim ?? 0) * (0.5 - x / boat.drawnLength)];
  byId("boat").setAttribute("viewBox", `${left} ${-top} ${right - left} ${top - bottom}`);
  byId("hull").setAttribute("points", points(boat.outline));
  byId("sea").setAttribute("points", afloat ? points([water(left), water(right), [right, bottom], [left, bottom]]) : "");
}

function sided(value, digits, unit, positive, negative) {
  if (!Number.isFinite(value) || !Number(value.toFixed(digits))) return figure(value && 0, digits, unit);
  return worded(value > 0 ? positive : negative, { amount: [Math.abs(value), digits, unit] });
}

function show() {
  const isTyped = !wrongFields().length;
  const judged = isTyped ? judge(state) : { zone: "red", word: "unknown", reason: "figure" };
  const isStale = judged.zone !== "red" && isFuelTooOld(state);
  const found = isStale ? { ...judged, zone: "amber", word: "doubt", reason: "stale", isUnexplained: true } : judged;
  const { total, afloat } = found;
  const texts = {
    word: boat.words[found.word],
    reason: worded(found.reason, found),
    ...Object.fromEntries(Object.entries(boat.marks).map(([id, mark]) => [id, atHerSide(atMark(afloat, mark))])),
    freeboard: atHerSide(afloat && boat.depth && boat.depth - afloat.draught),
    displacement: figure(total?.mass, 2, "displacement"),
    kg: figure(total?.kgFluid, 3, "m"),
    limit: figure(found.limit && downToDigits(found.limit - total.kgJudged + total.kgFluid, 3, "m"), 3, "m"),
    trim: sided(afloat?.trim, 2, "m", "astern", "ahead"),
    list: sided(found.heel, 1, "°", "starboard", "port"),
  };
  for (const [id, text] of Object.entries(texts)) byId(id).textContent = text;
  byId("result").dataset.zone = found.zone;
  drawBoat(afloat);
  const aboard = (total?.weights ?? []).filter((weight) => weight.mass);
  byId("weights").replaceChildren(...aboard.flatMap(({ name, mass }) => [element("dt", {}, name), element("dd", {}, figure(mass, 2, "t"))]));
  byId("order").textContent = found.order?.text ?? "";
  showAge();
  showExtras();
  showLog(trip.log);
  showAdvice(isTyped && boat.coverage && !found.isUnexplained ? found : {});
}

function showAdvice({ zone, order }) {
  const block = (heading, lines) => [element("strong", {}, boat.words[heading]), ...lines.map((line) => element("span", {}, ` ${line}`))];
  const room = zone && zone !== "red" && !order && boat.permits ? [...roomLeft(state)] : null;
  const some = (room ?? []).filter(({ amount }) => amount[0] > 0).map((one) => worded("room", one));
  const advice = zone && zone !== "green" ? advise(state, zone) : null;
  byId("more").replaceChildren(...(room?.length ? block(["full", "moreOne"][some.length] ?? "more", some) : []));
  byId("advice").replaceChildren(...(advice ? block(advice.heading, advice.steps.map((step) => worded(step.word, step))) : []));
  byId("help").classList.remove("whole");
  byId("help").classList.toggle("cut", byId("help").scrollHeight > byId("help").clientHeight + 2);
}

const rank = (load) => urgencyOf(load.kind);
// Where passengers have several spaces, each has its own count under the total.
const isCounted = (load) => traits(load).is_stacked || (load.kind === "passengers" && countsPassengers() && ofKind("passengers").length === 1);
const changesBetweenHauls = (load) => traits(load).shows === "fishing" || ["ice", "cargo", "lift", "passengers"].includes(load.kind);
const loadControls = (test) => [...boat.loads.entries()]
  .filter(([, load]) => !isCounted(load) && test(load))
  .sort(([, one], [, other]) => rank(one) - rank(other))
  .map(([index, load]) => loadControl(load, index));
byId("hauls").append(
  ...storesControls(),
  ...(countsPassengers() ? [passengerControl()] : []),
  ...loadControls(changesBetweenHauls),
  ...(allPots() ? [potControl()] : []),
);
byId("switches").append(
  ...(boat.loads.some((load) => traits(load).gets_wet) ? [switchControl("wetGear", boat.words.wet)] : []),
  ...(boat.icing ? [switchControl("iced", boat.words.iced)] : []),
  ...(boat.starts.some((start) => start.state.hatchesOpen) ? [switchControl("hatchesOpen", boat.words.open)] : []),
);
byId("loads").append(...loadControls((load) => !changesBetweenHauls(load)));
byId("tanks").append(...boat.tanks.map(tankControl));
byId("start").append(...boat.starts.map((start) => element("option", {}, start.name)));
byId("start").addEventListener("change", () => {
  trip = { ...trip, start: byId("start").selectedIndex };
  change({ ...state, ...boat.starts[trip.start].state, fuelTime: Date.now() }, { event: boat.starts[trip.start].name });
});
const BUTTONS = {
  undo: () => keep(afterUndo(trip)),
  right: () => change({ ...state, fuelTime: Date.now() }, { event: boat.words.confirmed }),
  help: () => byId("help").classList.toggle("whole"),
  add: addExtra,
  compare: compareFreeboard,
  timer: () => timeRoll(compareRoll),
  save: () => saveLog(trip.log),
  forget: () => confirm(boat.words.forgetting) && keep({ ...trip, log: [] }),
};
for (const [id, press] of Object.entries(BUTTONS)) byId(id)?.addEventListener("click", press);
for (const unit of document.querySelectorAll("[data-unit]")) unit.textContent = unitFor(unit.dataset.unit).name;
byId("controls").addEventListener("submit", (event) => event.preventDefault());
// Another tab may have changed the loading, and a phone stops its timers while the page is out of sight.
addEventListener("storage", (event) => event.key === STORE_KEY && resume(recalled() ?? trip));
document.addEventListener("visibilitychange", show);
setInterval(() => (isFuelTooOld(state) ? show() : showAge()), 20000);
for (const id of ["controls", "checks", "memory"]) byId(id).hidden = false;
byId("start").selectedIndex = trip.start;
resume(trip);
