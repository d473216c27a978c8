/** The numbers of the ranking. Change them only by the tuning half of `npm run bench:search`. */
export const WEIGHTS = {
  /** What stands in for a word of the query, against 1 for the word itself. */
  part: 0.4,
  same: 0.95,
  related: 0.8,
  syntax: 0.7,
  /** How much rarer than the word its stand-in may count as being. */
  rarityMargin: 0.15,

  /** The fields of an article. */
  title: 3,
  aliases: 2.5,
  summary: 2,
  depth: 0.6,
  examples: 0.25,
  articleSaturation: 1.4,
  articleDilution: 0.5,
  /** Added for the one alias that fits best, and for words that are neighbours in both query and article. */
  bestAlias: 0.75,
  pairs: 0.25,
  /** Added when a title or an alias has just the query's terms. */
  exactName: 0.5,
  /** An article is relevant with this much, plus a share of the query's full score, plus more for each unknown word. */
  articleFloor: 0.98,
  articleShare: 0.1,
  unknownWord: 0.12,
  /** Less is asked for each word of jargon, up to three. */
  jargon: 0.5,

  heading: 1.5,
  passageSaturation: 1,
  passageDilution: 0.7,
  /** A term counts for the passages around it too, by this factor for each step away. */
  decay: 0.7,
  /** A passage's own words, beside those of its surroundings. */
  own: 0.4,
  /** The key terms of the best articles, which say the question again in the words of an answer. */
  feedback: 0.75,
  /** As for articles. The lower floor applies once an article has shown the question to be on topic. */
  passageFloor: 0.3,
  passageShare: 0.56,
  onTopicFloor: 0.35,

  /** Results this far below the best are left out. */
  tail: 0.45,
};
