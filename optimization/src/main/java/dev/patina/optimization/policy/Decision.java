package dev.patina.optimization.policy;

import dev.patina.maintenance.Policy;
import dev.patina.optimization.search.Candidate;
import java.io.Serializable;

/** Makes a policy follow a candidate's variables, for {@link PolicySearch#vary}. */
@FunctionalInterface
public interface Decision extends Serializable {
    /** The policy as this candidate would have it. The result must depend on the arguments alone. */
    Policy apply(Policy policy, Candidate candidate);
}
