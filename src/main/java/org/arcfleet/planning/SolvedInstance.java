package org.arcfleet.planning;

import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.Solution;

/** A solution, and the instance whose hours it keeps. That is a formulation's, perhaps with narrower hours. */
record SolvedInstance(Instance instance, Solution solution) {}
