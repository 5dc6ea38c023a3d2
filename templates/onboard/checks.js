// What the skipper adds or measures: an extra weight, her freeboard, and the period of her roll.
// [m] within which a tape and the tables agree.
const TAPE_ERROR = 0.02;
// [°] within which her list agrees with the loading.
const LIST_ERROR = 2;
// She is too slow if her roll shows less than this share of the GM that the loading should have.
const LEAST_GM_SHARE = 0.8;

// The figure in a field, in the metric unit, or NaN. Such a field counts only once its button is pressed.
function typedIn(id) {
  const unit = unitFor(byId(id).nextElementSibling.dataset.unit);
  const number = parsed(byId(id).value, isTypedWhole(unit));
  byId(id).classList.toggle("wrong", Number.isNaN(number));
  return number * unit.size;
}

function addExtra() {
  const [mass, height] = [typedIn("extra-mass"), typedIn("extra-height")];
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
    ...(state.heeling ? [line(boat.words.lists, { ...state, heeling: 0 })] : []),
    ...(state.rise ? [line(boat.words.slow, { ...state, rise: 0 })] : []),
  );
}

// [m] as measured on one side: in metres, or in feet and inches.
const freeboardOn = (side) => typedIn(`${side}-side`) + (byId(`${side}-feet`) ? typedIn(`${side}-feet`) : 0);

// The moment [t·m] that would give a measured list, of this `slope` to starboard, beyond that of the loading.
function unexplainedMoment(slope, state) {
  const { total, afloat, heel } = judge({ ...state, heeling: 0 });
  if (heel === null || !(Math.abs((Math.atan(slope) * 180) / Math.PI - heel) > LIST_ERROR)) return 0;
  return total.mass * (slope * (afloat.km - total.kgFluid) - total.tcg);
}

function compareFreeboard() {
  const [port, starboard] = ["port", "starboard"].map(freeboardOn);
  if (Number.isNaN(port + starboard)) return;
  const [afloat, draught] = [float(weigh({ ...state, gained: 0 })), boat.depth - (port + starboard) / 2];
  const { columns } = boat.sheets.reduce((one, other) => (Math.abs(other.trim) < Math.abs(one.trim) ? other : one));
  if (!(afloat && reaches(columns.draught, draught))) {
    byId("weighed").textContent = boat.words.offTables;
    return;
  }
  const [measured, expected] = [draught, afloat.draught].map((one) => readRow(columns, "draught", one).displacement);
  const word = draught > afloat.draught + TAPE_ERROR ? "heavier" : draught < afloat.draught - TAPE_ERROR ? "lighter" : "agrees";
  // A reading that makes her lighter is likely a slip, so it takes away nothing that was found before.
  const weighed = { ...state, gained: { heavier: measured - expected, lighter: state.gained, agrees: 0 }[word] };
  const heeling = word === "lighter" ? state.heeling : unexplainedMoment((port - starboard) / boat.breadth, weighed);
  const sentences = [word === "agrees" && heeling ? "" : worded(word, { amount: [Math.abs(measured - expected), 2, "t"] }), heeling ? boat.words.lists : ""];
  byId("weighed").textContent = sentences.join(" ").trim();
  const event = `${byId("freeboard").previousElementSibling.textContent} ${atHerSide(port)}, ${atHerSide(starboard)}. ${byId("weighed").textContent}`;
  change({ ...weighed, heeling }, { event });
}

// The GM that a slow roll shows to be missing counts as a rise of G. GM = (f·B / T)²: FAO Technical Paper 517, ch. 3.
function compareRoll(period) {
  const { total, afloat } = judge({ ...state, rise: 0 });
  const [gm, timed] = [afloat && afloat.km - total.kgFluid, (boat.rollLength / period) ** 2];
  const rise = timed < LEAST_GM_SHARE * gm ? gm - timed : 0;
  const expected = gm > 0 ? worded("expected", { amount: [boat.rollLength / Math.sqrt(gm), 1, "s"] }) : "";
  byId("rolled").textContent = [byId("rolled").textContent, expected, rise ? boat.words.slow : ""].join(" ").trim();
  change({ ...state, rise }, { event: byId("rolled").textContent });
}
