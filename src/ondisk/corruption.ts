import { Failure } from '../base/failure.ts'

/** The bytes could be read, and are wrong. Any other Failure leaves open whether something is amiss. */
export class Corruption extends Failure {}
