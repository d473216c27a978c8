/** The numbers of the ranking. Change them only by the tuning half of `npm run bench:search`. */
export const WEIGHTS = {
  /** What stands in for a word of the query, against 1 for the word itself. */
  part: 0.4,
  same: 0.85,
  related: 0.6,
  /** How much rarer than the word its stand-in may count as being. */
  rarityMargin: 0.15,

  /** The fields of an article. */
  title: 3,
  aliases: 2,
  summary: 1.5,
  depth: 0.6,
  examples: 0.25,
  articleSaturation: 1.6,
  articleDilution: 0.5,
  /** Added for the one alias that fits best, and for words that are neighbours in both query and article. */
  bestAlias: 0.4,
  pairs: 0.2,
  /** An article is relevant with this much, plus a share of the query's full score, plus more for each unknown word. */
  articleFloor: 0.5,
  articleShare: 0.2,
  unknownWord: 0.15,

  heading: 1.5,
  passageSaturation: 1,
  passageDilution: 0.6,
  /** A term counts for the passages around it too, by this factor for each step away. */
  decay: 0.75,
  /** A passage's own words, beside those of its surroundings. */
  own: 0.35,
  /** The key terms of the best articles, which say the question again in the words of an answer. */
  feedback: 0.35,
  /** As for articles. The lower floor applies once an article has shown the question to be on topic. */
  passageFloor: 0.3,
  passageShare: 0.45,
  onTopicFloor: 0.2,

  /** Results this far below the best are left out. */
  tail: 0.45,
};
