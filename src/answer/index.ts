export type * from "./answer.ts";
export { answerQuestion } from "./ask.ts";
export { answerExplain } from "./explain.ts";
export { answerRequest } from "./request.ts";
export type * from "./services.ts";
