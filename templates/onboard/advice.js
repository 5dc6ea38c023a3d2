// What can be done at sea to get back to green, and what more may come aboard. All of it is tried with `judge`.
const STEPS = 40;
const urgencyOf = (kind) => boat.kinds[kind].urgency ?? Number.MAX_SAFE_INTEGER;
const SHED_FIRST = [...kindsWith("limit"), ...kindsWith("per_passenger")].sort((one, other) => urgencyOf(one) - urgencyOf(other));

const digitsFor = (load) => (load.mass < 1 ? 2 : 1);
// Advice goes by 0.01 or 0.1 t, or else by 10 or 100 lb.
const stepsInATonne = (digits) => (boat.usUnits ? 10 ** (digits - 3) / unitFor("t").size : 10 ** digits);
const roundedDown = (tonnes, digits) => Math.floor(stepsInATonne(digits) * tonnes + ROUNDING) / stepsInATonne(digits);
const withEntry = (state, key, index, value) => ({ ...state, [key]: state[key].map((old, at) => (at === index ? value : old)) });
const headCount = (state) => Math.round((boat.passengers * tonnesOf("passengers", state)) / listedTonnes("passengers"));
const countsPassengers = () => boat.passengers > 0 && listedTonnes("passengers") > 0;

function withPassengers(state, count) {
  const share = count / boat.passengers;
  return { ...state, loads: boat.loads.map((load, index) => (load.kind === "passengers" ? share * load.mass : state.loads[index])) };
}

const potCount = (state) => Math.round(sum(ofKind("pots").map((index) => (state.loads[index] * boat.loads[index].count) / boat.loads[index].mass || 0)));
const allPots = () => sum(listedLoads((load) => traits(load).is_stacked).map((index) => boat.loads[index].count));

// The lowest tiers fill first, and those of one height evenly.
function withPots(state, count) {
  const room = (test) => sum(listedLoads((load) => traits(load).is_stacked && test(load)).map((index) => boat.loads[index].count));
  const share = (tier) => (count - room((load) => load.vcg < tier.vcg)) / room((load) => load.vcg === tier.vcg);
  const mass = (tier) => tier.mass && tier.mass * Math.min(Math.max(share(tier), 0), 1);
  return { ...state, loads: boat.loads.map((load, index) => (traits(load).is_stacked ? mass(load) : state.loads[index])) };
}

// A move takes a state and a share of the way, and gives the new state with the words for it.
function* moves() {
  yield (state) => ({ state: { ...state, hatchesOpen: false }, word: "shut" });
  yield (state) => ({ state: { ...state, iced: false }, word: "chip" });
  for (const deck of ofKind("catch_deck")) {
    for (const hold of ofKind("catch_hold")) {
      yield (state, share) => {
        const room = Math.max(boat.loads[hold].mass - state.loads[hold], 0);
        const digits = digitsFor(boat.loads[deck]);
        const tonnes = roundedDown(share * Math.min(state.loads[deck], room), digits);
        const stowed = withEntry(state, "loads", hold, state.loads[hold] + tonnes);
        return { state: withEntry(stowed, "loads", deck, state.loads[deck] - tonnes), word: "below", amount: [tonnes, digits, "t"] };
      };
    }
  }
  yield (state) => ({ state: { ...state, extras: [] }, word: "jettison" });
  yield (state) => ({ state: { ...state, wetGear: false }, word: "stow" });
  for (const kind of SHED_FIRST) {
    if (kind === "passengers" && countsPassengers()) {
      yield (state, share) => {
        const count = Math.floor((1 - share) * headCount(state));
        return { state: withPassengers(state, count), word: "reduce", name: boat.words.passengers, amount: [count, 0, ""] };
      };
      continue;
    }
    if (boat.kinds[kind].is_stacked && allPots()) {
      yield (state, share) => {
        const count = Math.floor((1 - share) * potCount(state));
        return { state: withPots(state, count), word: "reduce", name: boat.words[kind], amount: [count, 0, ""] };
      };
      continue;
    }
    for (const index of ofKind(kind)) {
      yield (state, share) => {
        const digits = digitsFor(boat.loads[index]);
        const tonnes = roundedDown((1 - share) * state.loads[index], digits);
        return { state: withEntry(state, "loads", index, tonnes), word: "reduce", name: boat.loads[index].name, amount: [tonnes, digits, "t"] };
      };
    }
  }
  // Twin derricks can only be eased together.
  if (HOOKS.length > 1) yield (state) => ({ state: { ...state, loads: state.loads.map((mass, index) => (HOOKS.includes(index) ? 0 : mass)) }, word: "lower" });
  for (const [index, tank] of boat.tanks.entries()) {
    // Only ballast that may be slack can be pumped at sea.
    for (const goal of tank.kind === "ballast" && tank.use === "any" ? [100, 0] : []) {
      yield (state, share) => {
        const percent = (goal ? Math.ceil : Math.floor)(between(state.tanks[index], goal, share));
        return { state: withEntry(state, "tanks", index, percent), word: goal ? "raise" : "reduce", name: tank.name, amount: [percent, 0, "%"] };
      };
    }
  }
}

// The least of a move that is `enough`, or else as much of it as does most good.
function bestOf(move, state, enough) {
  let best = null;
  for (let step = 1; step <= STEPS && !(best && enough(best)); step += 1) {
    const tried = move(state, step / STEPS);
    const { size } = judge(tried.state);
    if (!best || size < best.size) best = { ...tried, size };
  }
  return best;
}

// Up to three moves that are each enough alone, or else a few that are together.
function stepsTo(state, enough) {
  const all = [...moves()];
  const alone = all.map((move) => bestOf(move, state, enough)).filter(enough);
  if (alone.length) return { heading: "either", steps: alone.slice(0, 3) };
  const steps = [];
  for (let now = { state, size: judge(state).size }; steps.length < 5 && all.length; ) {
    const tried = all.map((move) => bestOf(move, now.state, enough));
    const best = tried.reduce((one, other) => (other.size < one.size ? other : one));
    if (!(best.size < now.size)) break;
    all.splice(tried.indexOf(best), 1);
    steps.push((now = best));
    if (enough(best)) return { heading: "all", steps };
  }
  return null;
}

// To green if she can get there, and else out of the red.
function advise(state, zone) {
  const toGreen = stepsTo(state, ({ size }) => size === 0);
  if (toGreen || zone !== "red") return toGreen;
  const toAmber = stepsTo(state, ({ size }) => size < 1);
  return toAmber ? { ...toAmber, heading: `${toAmber.heading}Amber` } : { heading: "stuck", steps: [] };
}

// How many `unit`s can be added, one after another, before she first turns red.
function unitsBeforeRed(adding, most) {
  const stride = Math.ceil(most / STEPS) || 1;
  let units = 0;
  for (const step of [stride, 1]) {
    while (units + step <= most && judge(adding(units + 1)).zone !== "red" && judge(adding(units + step)).zone !== "red") units += step;
  }
  return units;
}

// Each holds while the others stay as they are.
function* roomLeft(state) {
  for (const index of ["catch_deck", "catch_hold"].flatMap((kind) => listedLoads((load) => load.kind === kind))) {
    const [load, now] = [boat.loads[index], state.loads[index]];
    const [digits, unit] = [digitsFor(load), 1 / stepsInATonne(digitsFor(load))];
    const adding = (units) => withEntry(state, "loads", index, now + units * unit);
    yield { name: load.name, amount: [unit * unitsBeforeRed(adding, Math.floor((mostOf(index) - now) / unit + ROUNDING)), digits, "t"] };
  }
  if (allPots()) {
    const adding = (units) => withPots(state, potCount(state) + units);
    yield { name: boat.words.pots, amount: [unitsBeforeRed(adding, allPots() - potCount(state)), 0, ""] };
  }
}

// [t] in any situation.
const mostOf = (index) => Math.max(boat.loads[index].mass, ...(boat.permits ?? []).map((permit) => permit.most[index] ?? 0));
