// Sums the weights and floats them, as booklet/stability does. A state is the percent in each tank,
// the tonnes of each load, `wetGear`, `hatchesOpen`, `iced`, the `items` of the loading it started from, the skipper's
// `extras`, and the `fuelTime` at which the fuel was set. It also has what was measured and is not explained: the weight
// `gained` [t] and the `heeling` moment [t·m] that her freeboards show, and the `rise` [m] of G that her roll shows.
const ROUNDING = 1e-9;
const sum = (figures) => figures.reduce((total, figure) => total + figure, 0);
const traits = (thing) => boat.kinds[thing.kind];
const kindsWith = (trait) => Object.keys(boat.kinds).filter((kind) => boat.kinds[kind][trait]);
const ofKind = (kind) => boat.loads.flatMap((load, index) => (load.kind === kind ? [index] : []));
const between = (low, high, share) => (low === null || high === null ? null : low + share * (high - low));

// The two rows around `value`, and how far it lies from the first to the second.
function place(column, value) {
  const found = column.findIndex((entry) => entry >= value);
  const upper = found < 0 ? column.length - 1 : Math.max(found, 1);
  const share = (value - column[upper - 1]) / (column[upper] - column[upper - 1] || 1);
  return [upper - 1, upper, Math.min(Math.max(share, 0), 1)];
}

const reaches = (column, value) => value >= column[0] - ROUNDING && value <= column[column.length - 1] + ROUNDING;

function readRow(columns, key, value) {
  const [lower, upper, share] = place(columns[key], value);
  return Object.fromEntries(Object.entries(columns).map(([name, c]) => [name, between(c[lower], c[upper], share)]));
}

// The tanks whose free surfaces count. Unless the method is "actual", the worst of each consumable always does.
function slackTanks(percents) {
  const withConnected = (group) => [...new Set(group.flatMap((index) => [index, ...boat.tanks[index].connected]))];
  const canRun = (levels) => Math.max(...levels) > 0 && Math.min(...levels) < boat.fullPercent;
  const slack = [...percents.keys()].filter((index) => canRun(withConnected([index]).map((one) => percents[one])));
  if (boat.freeSurface === "actual") return slack;
  const moment = (group) => sum(group.map((index) => boat.tanks[index].moment));
  const assumed = boat.drawnTogether.flatMap((groups) => {
    const holding = (index) => percents[index] > 0;
    const facing = groups.filter(([first]) => holding(first)).map(([first, ...others]) => [first, ...others.filter(holding).slice(0, 1)]);
    return facing.map(withConnected).reduce((worst, group) => (moment(group) > moment(worst) ? group : worst), []);
  });
  return [...new Set([...slack, ...assumed])];
}

function loadWeight(load, dry, wetGear) {
  const [share, isBelow] = [load.mass ? dry / load.mass : 1, traits(load).place === "hull"];
  const fsm = dry && !(load.hold_capacity && (100 * dry) / load.hold_capacity >= boat.fullPercent - ROUNDING) ? load.fsm : 0;
  if (wetGear && traits(load).gets_wet) return { ...load, fsm, mass: dry * boat.wetGear, vcg: load.vcg_on_deck ?? load.vcg };
  const piled = isBelow || !load.capacity ? 0 : Math.max(dry - load.mass, 0) / load.capacity;
  const fall = traits(load).settles ? ((1 - Math.min(share, 1) - piled) * (load.height ?? 0)) / 2 : 0;
  return { ...load, fsm, mass: dry, vcg: load.vcg - fall };
}

// On her own surfaces at this displacement, and on as many tiers of pots as she has aboard.
function frozenSpray(state, displacement) {
  const { surfaces, pots } = boat.icing;
  const tiers = ofKind("pots").filter((index) => state.loads[index]).length;
  const own = surfaces.map(({ name, columns }) => ({ ...readRow(columns, "displacement", displacement), name }));
  return [...own, ...(pots[tiers] ?? [])];
}

// Nothing says where gained weight lies, so it counts at the height of the deck.
function unlistedWeights(state) {
  const gained = { name: boat.words.gained, mass: state.gained, lcg: boat.lightship.lcg, tcg: 0, vcg: Math.max(boat.depth, boat.lightship.vcg) };
  return [...state.items, ...state.extras, ...(state.gained ? [gained] : [])];
}

function weigh(state) {
  const slack = slackTanks(state.tanks);
  const liquids = boat.tanks.map((tank, index) => {
    const level = readRow(tank.levels, "percent", state.tanks[index]);
    const moment = boat.freeSurface === "actual" && !tank.connected.length ? tank.density * level.inertia : tank.moment;
    const mass = (state.tanks[index] / 100) * tank.capacity * tank.density;
    return { ...level, name: tank.name, mass, fsm: slack.includes(index) ? moment : 0 };
  });
  const loads = boat.loads.map((load, index) => loadWeight(load, state.loads[index], state.wetGear));
  const weights = [boat.lightship, ...liquids, ...loads, ...unlistedWeights(state)];
  if (state.iced) weights.push(...frozenSpray(state, sum(weights.map((weight) => weight.mass))));
  const mass = sum(weights.map((weight) => weight.mass));
  const centre = (key) => sum(weights.map((weight) => weight.mass * weight[key])) / mass;
  const kg = centre("vcg");
  const kgFluid = kg + state.rise + sum(weights.map((weight) => weight.fsm ?? 0)) / mass;
  const beyond = [...slack.map((index) => boat.tanks[index].beyond), ...loads.map((load) => (load.fsm ? load.beyond : 0))];
  const kgJudged = kgFluid + sum(beyond) / mass;
  return { weights, mass, lcg: centre("lcg"), tcg: centre("tcg") + state.heeling / mass, kg, kgFluid, kgJudged };
}

// Draught amidships, trim and KM, or null off the tables. Past the trim that hers serve at, the hull's stand in.
function float(total) {
  const afloat = floatOn(boat.sheets, total);
  const serves = (trims) => trims.some((trim) => Math.abs(trim - afloat.trim) <= boat.trimReach);
  return boat.hullSheets && !(afloat && (afloat.trim === null || boat.tableTrims.every(serves))) ? floatOn(boat.hullSheets, total) : afloat;
}

function floatOn(sheets, total) {
  const rows = sheets.map(({ trim, columns }) =>
    reaches(columns.displacement, total.mass) ? { ...readRow(columns, "displacement", total.mass), trim } : null);
  if (rows.length === 1) return rows[0] && floatOnOneTrim(total, rows[0]);
  if (!boat.length) return null;
  const imbalance = (row) => row.lcb - total.lcg + ((total.kg - row.kb) * row.trim) / boat.length;
  const upper = rows.findIndex((row, index) => row && rows[index - 1] && imbalance(rows[index - 1]) >= 0 && imbalance(row) <= 0);
  if (upper < 0) return null;
  const [low, high] = rows.slice(upper - 1, upper + 1);
  const share = imbalance(low) / (imbalance(low) - imbalance(high) || 1);
  return Object.fromEntries(["draught", "trim", "km"].map((key) => [key, between(low[key], high[key], share)]));
}

function floatOnOneTrim(total, row) {
  if (!("lcb" in row && "mtc" in row)) return { ...row, trim: null };
  const change = (total.mass * (row.lcb - total.lcg)) / (100 * row.mtc);
  const turn = boat.length && "lcf" in row ? change * (row.lcf / boat.length - 0.5) : 0;
  return { draught: row.draught + turn, trim: row.trim + change, km: row.km };
}
