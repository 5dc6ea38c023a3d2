// What the skipper adds or measures: an extra weight, her freeboard, and the period of her roll.
// [m] within which a tape and the tables agree.
const TAPE_ERROR = 0.02;
// She is too slow if her roll shows less than this share of the GM that the loading should have.
const LEAST_GM_SHARE = 0.8;
// [s] for one roll, outside which the timing was a slip.
const [QUICKEST_ROLL, SLOWEST_ROLL] = [1, 40];

// The figure in a field, in the metric unit, or NaN. Such a field counts only once its button is pressed.
function typedIn(id, key) {
  const unit = unitFor(key);
  const number = parsed(byId(id).value, unit.name === "lb");
  byId(id).classList.toggle("wrong", Number.isNaN(number));
  return number * unit.size;
}

function addExtra() {
  const [mass, height] = [typedIn("extra-mass", "t"), typedIn("extra-height", "m")];
  if (!(mass > 0 && height >= 0)) return;
  const [along, side] = ["extra-along", "extra-side"].map(byId);
  const [lcg, deck] = boat.deckPlaces[along.selectedIndex];
  const where = [along.selectedOptions[0].text, side.selectedOptions[0].text, figure(height, 1, "m")].join(", ");
  const extra = { name: `${boat.words.extra} (${where})`, mass, lcg, tcg: Number(side.value) * boat.breadth, vcg: deck + height };
  byId("extra-mass").value = byId("extra-height").value = "";
  change({ ...state, extras: [...state.extras, extra] }, { event: `${extra.name}: ${figure(mass, 2, "t")}` });
}

// Each thing that counts against her and has no control of its own, with a button to take it off.
function showExtras() {
  const line = (text, next) => element("li", {}, element("span", {}, text), element("button", { type: "button", onclick: () => change(next, { event: `${boat.words.remove}: ${text}` }) }, boat.words.remove));
  const weighed = (weight) => `${weight.name}: ${figure(weight.mass, 2, "t")}`;
  byId("extras").replaceChildren(
    ...state.extras.map((extra) => line(weighed(extra), { ...state, extras: state.extras.filter((one) => one !== extra) })),
    ...(state.gained ? [line(weighed({ name: boat.words.gained, mass: state.gained }), { ...state, gained: 0 })] : []),
    ...(state.rollsSlowly ? [line(boat.words.slow, { ...state, rollsSlowly: false })] : []),
  );
}

function compareFreeboard() {
  const freeboard = (typedIn("port-side", "sounding") + typedIn("starboard-side", "sounding")) / 2;
  if (Number.isNaN(freeboard)) return;
  const [afloat, draught] = [float(weigh({ ...state, gained: 0 })), boat.depth - freeboard];
  const { columns } = boat.sheets.reduce((one, other) => (Math.abs(other.trim) < Math.abs(one.trim) ? other : one));
  if (!(afloat && reaches(columns.draught, draught))) {
    byId("weighed").textContent = boat.words.offTables;
    return;
  }
  const [measured, expected] = [draught, afloat.draught].map((one) => readRow(columns, "draught", one).displacement);
  const word = draught > afloat.draught + TAPE_ERROR ? "heavier" : draught < afloat.draught - TAPE_ERROR ? "lighter" : "agrees";
  byId("weighed").textContent = worded(word, { amount: [Math.abs(measured - expected), 2, "t"] });
  const event = `${byId("freeboard").previousElementSibling.textContent} ${atHerSide(freeboard)}. ${byId("weighed").textContent}`;
  change({ ...state, gained: word === "heavier" ? measured - expected : 0 }, { event });
}

let rollStarted = null;

function timeRoll() {
  const [now, started] = [performance.now(), rollStarted];
  rollStarted = started === null ? now : null;
  byId("timer").textContent = boat.words[started === null ? "stop" : "go"];
  byId("rolled").textContent = "";
  if (started === null) return;
  const period = (now - started) / 1000 / Number(byId("rolls").value);
  if (period < QUICKEST_ROLL || period > SLOWEST_ROLL) {
    byId("rolled").textContent = boat.words.mistimed;
    return;
  }
  // GM = (f·B / T)². FAO Technical Paper 517, ch. 3.
  const { total, afloat } = judge(state);
  const [gm, timed] = [afloat && afloat.km - total.kgFluid, (boat.rollLength / period) ** 2];
  const rollsSlowly = !(gm > 0) || timed < LEAST_GM_SHARE * gm;
  const expected = gm > 0 ? worded("expected", { amount: [boat.rollLength / Math.sqrt(gm), 1, "s"] }) : "";
  byId("rolled").textContent = [worded("period", { amount: [period, 1, "s"] }), expected, rollsSlowly ? boat.words.slow : ""].join(" ").trim();
  change({ ...state, rollsSlowly }, { event: byId("rolled").textContent });
}
