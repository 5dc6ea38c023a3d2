// What can be done at sea to get back to green, and what more may come aboard. All of it is tried with `judge`.
const STEPS = 40;
const FINER = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((tenths) => tenths / 10);
const urgencyOf = (kind) => boat.kinds[kind].urgency ?? Number.MAX_SAFE_INTEGER;
const SHED_FIRST = [...kindsWith("limit"), ...kindsWith("per_passenger"), "cargo"].sort((one, other) => urgencyOf(one) - urgencyOf(other));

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

// The lowest tiers fill first, and those of one height evenly. More than she has room for go on the top one.
function withPots(state, count) {
  const room = (test) => sum(listedLoads((load) => traits(load).is_stacked && test(load)).map((index) => boat.loads[index].count));
  const share = (tier) => (count - room((load) => load.vcg < tier.vcg)) / room((load) => load.vcg === tier.vcg);
  const mass = (tier) => tier.mass && tier.mass * Math.min(Math.max(share(tier), 0), room((load) => load.vcg > tier.vcg) ? 1 : Infinity);
  return { ...state, loads: boat.loads.map((load, index) => (traits(load).is_stacked ? mass(load) : state.loads[index])) };
}

function lessOf(index) {
  return (state, share) => {
    const [load, digits] = [boat.loads[index], digitsFor(boat.loads[index])];
    const left = (1 - share) * state.loads[index];
    const pieces = load.piece && Math.floor(left / load.piece + HAIR);
    const tonnes = load.piece ? pieces * load.piece : roundedDown(left, digits);
    return { state: withEntry(state, "loads", index, tonnes), word: "reduce", name: load.name, amount: load.piece ? [pieces, 0, ""] : [tonnes, digits, "t"] };
  };
}

function levelled(state, twins) {
  const mean = sum(twins.map((index) => state.tanks[index] * boat.tanks[index].capacity)) / sum(twins.map((index) => boat.tanks[index].capacity));
  const name = twins.map((index) => boat.tanks[index].name).join(", ");
  return { state: { ...state, tanks: state.tanks.map((level, index) => (twins.includes(index) ? mean : level)) }, word: "level", name };
}

// A move takes a state and a share of the way, and gives the new state with the words for it.
// Only when she `isRed` may what is stowed below be thrown out.
function* moves(start, isRed) {
  for (const twins of boat.twinTanks) yield (state) => levelled(state, twins);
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
    yield* ofKind(kind).map(lessOf);
  }
  // Twin derricks can only be eased together.
  if (HOOKS.length > 1) yield (state) => ({ state: { ...state, loads: state.loads.map((mass, index) => (HOOKS.includes(index) ? 0 : mass)) }, word: "lower" });
  const isStowed = (load) => !SHED_FIRST.includes(load.kind) && load.kind !== "crew";
  for (const index of isRed ? listedLoads(isStowed) : []) {
    if (traits(boat.loads[index]).holds_catch || start.loads[index] > boat.loads[index].mass) yield lessOf(index);
  }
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
  const tried = (share) => {
    const moved = move(state, share);
    return { ...moved, size: judge(moved.state).size };
  };
  let best = null;
  for (let step = 1; step <= STEPS; step += 1) {
    const next = tried(step / STEPS);
    if (enough(next)) return FINER.map((part) => tried((step - 1 + part) / STEPS)).find(enough) ?? next;
    if (!best || next.size < best.size) best = next;
  }
  return best;
}

// Up to three moves that are each enough alone, or else a few that are together. `to` names the heading.
function stepsTo(state, all, enough, to) {
  const alone = all.map((move) => bestOf(move, state, enough)).filter(enough);
  if (alone.length) return { heading: `${alone.length > 1 ? "either" : "only"}${to}`, steps: alone.slice(0, 3) };
  const steps = [];
  for (let now = { state, size: judge(state).size }; steps.length < 5 && all.length; ) {
    const tried = all.map((move) => bestOf(move, now.state, enough));
    const best = tried.reduce((one, other) => (other.size < one.size ? other : one));
    if (!(best.size < now.size)) break;
    all.splice(tried.indexOf(best), 1);
    steps.push((now = best));
    if (enough(best)) return { heading: `all${to}`, steps };
  }
  return null;
}

// To green if she can get there, and else out of the red. The catch below goes last, and only as far as it must.
function advise(state, zone) {
  const toGreen = stepsTo(state, [...moves(state, false)], ({ size }) => size === 0, "");
  if (toGreen || zone !== "red") return toGreen;
  const toAmber = (isRed) => stepsTo(state, [...moves(state, isRed)], ({ size }) => size < 1, "Amber");
  return toAmber(false) ?? toAmber(true) ?? { heading: "stuck", steps: [] };
}

// How many `unit`s can be added, one after another, before she first turns red or breaks an order.
function unitsBeforeRed(adding, most) {
  const stride = Math.ceil(most / STEPS) || 1;
  const isWithin = (units) => {
    const { zone, order } = judge(adding(units));
    return zone !== "red" && !order;
  };
  let units = 0;
  for (const step of [stride, 1]) {
    while (units + step <= most && isWithin(units + 1) && isWithin(units + step)) units += step;
  }
  return units;
}

// Each holds while the others stay as they are.
function* roomLeft(state) {
  for (const index of ["catch_deck", "catch_hold", "cargo"].flatMap((kind) => listedLoads((load) => load.kind === kind))) {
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
