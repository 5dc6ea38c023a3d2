// A boat with no tables has only her roll to check, against the longest that her booklet allows.
byId("timer").addEventListener("click", () => timeRoll((period) => {
  if (boat.longestRoll) byId("rolled").append(" ", boat.words[period > boat.longestRoll ? "slow" : "quick"]);
}));
byId("checks").hidden = false;
