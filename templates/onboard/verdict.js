// Holds a loading against the limits that came with the page. There is no criterion here.
const tonnesOf = (kind, state) => sum(ofKind(kind).map((index) => state.loads[index]));
const listedTonnes = (kind) => sum(ofKind(kind).map((index) => boat.loads[index].mass));
const hasOwnLimit = (load) => load.kind in boat.most || Boolean(boat.permits && (traits(load).limit || (load.kind === "cargo" && load.mass)));

function highestKgIn(band, total, hatchesOpen) {
  const rows = hatchesOpen ? band.hatches_open : band.hatches_shut;
  const masses = rows.map(([mass]) => mass);
  if (!reaches(masses, total.mass)) return null;
  const [lower, upper, share] = place(masses, total.mass);
  const [upright, listed] = [1, 2].map((column) => between(rows[lower][column], rows[upper][column], share));
  const offset = Math.abs(total.tcg);
  if (offset < ROUNDING) return upright;
  return offset > band.offset ? null : between(upright, listed, offset / band.offset);
}

// The band of trim, or of LCG, that a loading is in or nearest to, and how far outside it is.
function bandOf(total, afloat) {
  const outside = ({ trims, lcgs }) => {
    const [value, [low, high]] = trims ? [afloat?.trim ?? 0, trims] : [total.lcg, lcgs];
    return Math.max(low - value, value - high, 0);
  };
  const band = boat.coverage.reduce((one, other) => (outside(other) < outside(one) ? other : one));
  return { band, outside: outside(band) };
}

// Each fault has the key of its `word` and of its `reason`, and a `size` that grows as it gets worse.
function* loadFaults(state) {
  for (const [kind, most] of Object.entries(boat.most)) {
    const size = tonnesOf(kind, state) - most;
    if (size > ROUNDING) yield { word: "over", reason: "much", name: boat.words[kind], size };
  }
  for (const [index, load] of boat.loads.entries()) {
    const size = state.loads[index] - load.mass;
    const isOneOfSeveral = load.kind === "passengers" && ofKind("passengers").length > 1;
    if ((isOneOfSeveral || !hasOwnLimit(load)) && size > ROUNDING) yield { word: "over", reason: "much", name: load.name, size };
  }
  yield* guideFaults(state);
}

function* waterlineFaults({ total, afloat, heel, limit }) {
  const { band, outside } = bandOf(total, afloat);
  if (limit !== null && total.kgJudged > limit) yield { word: "red", reason: "high", size: total.kgJudged - limit };
  if (Math.abs(total.tcg) > band.offset + ROUNDING || !(Math.abs(heel ?? 0) <= band.heel)) {
    yield { word: "unknown", reason: "list", size: Math.abs(total.tcg) };
  }
  if (afloat && outside) yield { word: "unknown", reason: "trim", size: outside };
  if (!afloat || limit === null) yield { word: "unknown", reason: "tables", size: 1 + total.mass / boat.lightship.mass };
}

// `size` is 0 for green, under 1 for amber and over 1 for red. `order` is one that the loading breaks.
function judge(state) {
  const total = weigh(state);
  const afloat = float(total);
  const gm = afloat && afloat.km - total.kgFluid;
  const heel = gm > 0 ? (Math.atan(total.tcg / gm) * 180) / Math.PI : null;
  if (!boat.coverage) return { total, afloat, heel, limit: null, zone: "red", word: "unknown", reason: "unproven" };
  const found = { total, afloat, heel, limit: highestKgIn(bandOf(total, afloat).band, total, state.hatchesOpen), order: brokenOrder(state) };
  const [doubts, faults] = [[...waterlineFaults(found)], [...loadFaults(state)]];
  if (afloat && afloat.draught > boat.deepest) faults.unshift({ word: "over", reason: "deep", size: afloat.draught - boat.deepest });
  const margin = doubts.length ? 0 : found.limit - total.kgJudged;
  // What the guide permits was shown to comply, even where the coarser limit on KG cannot show it.
  const isPermitted = afloat && !faults.length && !found.order && wasStudied(state);
  if (!isPermitted && doubts.length + faults.length) {
    const all = [...doubts, ...faults].sort((one, other) => (one.word === "unknown") - (other.word === "unknown"));
    return { ...found, ...all[0], zone: "red", size: 1 + sum(all.map((fault) => fault.size)) };
  }
  const amber = (reason) => ({ ...found, zone: "amber", word: "amber", reason, size: Math.max(boat.amberMargin - margin, 0.001) });
  const unexplained = state.rise ? "slow" : state.heeling ? "lists" : state.gained ? "deeper" : null;
  if (unexplained) return { ...amber(unexplained), word: "doubt", isUnexplained: true };
  if (found.order) return amber("disobeys");
  return margin >= boat.amberMargin || (isPermitted && boat.greens.some((permit) => allows(permit, state)))
    ? { ...found, zone: "green", word: "green", reason: "within", size: 0 }
    : amber(isPermitted ? "permitted" : "near");
}
