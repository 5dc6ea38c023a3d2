// Holds a loading against the limits that came with the page. There is no criterion here.
const tonnesOf = (kind, state) => sum(ofKind(kind).map((index) => state.loads[index]));
const listedTonnes = (kind) => sum(ofKind(kind).map((index) => boat.loads[index].mass));
const hasOwnLimit = (load) => load.kind in boat.most || Boolean(boat.permits && traits(load).limit);

function highestKg(total, hatchesOpen) {
  const rows = hatchesOpen ? boat.coverage.hatches_open : boat.coverage.hatches_shut;
  const masses = rows.map(([mass]) => mass);
  if (!reaches(masses, total.mass)) return null;
  const [lower, upper, share] = place(masses, total.mass);
  const [upright, listed] = [1, 2].map((column) => between(rows[lower][column], rows[upper][column], share));
  const offset = Math.abs(total.tcg);
  if (offset < ROUNDING) return upright;
  return offset > boat.coverage.offset ? null : between(upright, listed, offset / boat.coverage.offset);
}

// Each fault has the key of its `word` and of its `reason`, and a `size` that grows as it gets worse.
function* loadFaults(state) {
  for (const [kind, most] of Object.entries(boat.most)) {
    const size = tonnesOf(kind, state) - most;
    if (size > ROUNDING) yield { word: "over", reason: "much", name: boat.words[kind], size };
  }
  for (const [index, load] of boat.loads.entries()) {
    const size = state.loads[index] - load.mass;
    if (!hasOwnLimit(load) && size > ROUNDING) yield { word: "over", reason: "much", name: load.name, size };
  }
  yield* guideFaults(state);
}

function* waterlineFaults({ total, afloat, heel, limit }) {
  const { trims, lcgs, offset } = boat.coverage;
  if (limit !== null && total.kgJudged > limit) yield { word: "red", reason: "high", size: total.kgJudged - limit };
  if (Math.abs(total.tcg) > offset + ROUNDING || !(Math.abs(heel ?? 0) <= boat.coverage.heel)) {
    yield { word: "unknown", reason: "list", size: Math.abs(total.tcg) };
  }
  const [value, [low, high]] = trims ? [afloat?.trim, trims] : [total.lcg, lcgs];
  if (afloat && !(value >= low && value <= high)) yield { word: "unknown", reason: "trim", size: Math.max(low - value, value - high) };
  if (!afloat || limit === null) yield { word: "unknown", reason: "tables", size: 1 + total.mass / boat.lightship.mass };
}

function judge(state) {
  const total = weigh(state);
  const afloat = float(total);
  const gm = afloat && afloat.km - total.kgFluid;
  const heel = gm > 0 ? (Math.atan(total.tcg / gm) * 180) / Math.PI : null;
  const found = { total, afloat, heel, limit: boat.coverage && highestKg(total, state.hatchesOpen) };
  if (!boat.coverage) return { ...found, zone: "red", word: "unknown", reason: "unproven" };
  const [doubts, faults] = [[...waterlineFaults(found)], [...loadFaults(state)]];
  if (afloat && afloat.draught > boat.deepest) faults.unshift({ word: "over", reason: "deep", size: afloat.draught - boat.deepest });
  const margin = doubts.length ? 0 : found.limit - total.kgJudged;
  // What the guide permits was shown to comply, even where the coarser limit on KG cannot show it.
  const isPermitted = afloat && !faults.length && wasStudied(state);
  if (!isPermitted && doubts.length + faults.length) {
    const all = [...doubts, ...faults].sort((one, other) => (one.word === "unknown") - (other.word === "unknown"));
    return { ...found, ...all[0], zone: "red", size: 1 + sum(all.map((fault) => fault.size)) };
  }
  return margin >= boat.amberMargin || (isPermitted && boat.greens.some((permit) => allows(permit, state)))
    ? { ...found, zone: "green", word: "green", reason: "within", size: 0 }
    : { ...found, zone: "amber", word: "amber", reason: isPermitted ? "permitted" : "near", size: boat.amberMargin - margin };
}
