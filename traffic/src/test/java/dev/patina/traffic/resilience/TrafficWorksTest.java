package dev.patina.traffic.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.patina.distribution.Distribution;
import dev.patina.maintenance.Action;
import dev.patina.maintenance.Component;
import dev.patina.maintenance.ConditionScale;
import dev.patina.maintenance.Deterioration;
import dev.patina.maintenance.LifeCycle;
import dev.patina.maintenance.Policy;
import dev.patina.maintenance.Structure;
import dev.patina.traffic.assignment.Assignment;
import dev.patina.traffic.network.Disruption;
import dev.patina.traffic.network.RoadNetwork;
import dev.patina.traffic.network.Trips;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrafficWorksTest {
    /** Closing the bridge halves functionality and costs 1,000 for each run of the trips. */
    private final TrafficImpact impact = TrafficImpact.of(Assignment.of(
            TrafficImpactTest.network(), Trips.builder().add("a", "b", 100).build()));

    private final LifeCycle lifeCycle = LifeCycle.of(
                    Deterioration.chain(
                            ConditionScale.bestFirst("good", "bad"), List.of(Distribution.exponential(0.1))),
                    Policy.inspectEvery(5)
                            .action(Action.named("replace").in("bad").cost(1).restoreTo("good")))
            .years(52)
            .discountRate(0.05)
            .seed(1);

    @Test
    void eachInspectionRisksOneClosureSoTheBurdenHasAClosedForm() {
        TrafficBurden burden = TrafficWorks.of(impact.prices(UserCosts.perHour(60)))
                .profilesADay(10)
                .during("replace", 3, Disruption.close("bridge"))
                .run(lifeCycle, 20_000);
        double chance = -Math.expm1(-0.5);
        double discounted = 0;
        for (int year = 5; year < 52; year += 5) {
            discounted += chance * 30_000 / Math.pow(1.05, year);
        }
        double lost = 10 * chance * 3 * 0.5 / (52 * 365);
        assertThat(burden.resilience().mean())
                .isCloseTo(1 - lost, within(4 * burden.resilience().standardError()));
        assertThat(burden.discountedUsersCost().mean())
                .isCloseTo(discounted, within(4 * burden.discountedUsersCost().standardError()));
        double count = burden.lifeCycle().count("replace").mean();
        assertThat(burden.usersCost().mean()).isCloseTo(30_000 * count, within(1e-5));
        assertThat(burden.disruptedDays().mean()).isCloseTo(3 * count, within(1e-9));
        assertThat(burden.logResilience()).isCloseTo(-Math.log(count * 1.5 / (52 * 365)), within(1e-8));
    }

    private LifeCycle girders(int count, Action... actions) {
        Deterioration model =
                lifeCycle.structure().components().get(0).defects().get(0).deterioration();
        return LifeCycle.of(
                        Structure.of("bridge", Component.named("girder", model).count(count)),
                        Policy.none().withActions(List.of(actions)))
                .years(8);
    }

    /** The longest of 3 times that are uniform over a year has the mean 3/4. */
    @Test
    void theRoadIsClosedUntilTheLastOfTheDrawnDurationsEnds() {
        TrafficBurden burden = TrafficWorks.of(impact.prices(UserCosts.perHour(60)))
                .profilesADay(1)
                .during("paint", Disruption.close("bridge"))
                .run(girders(3, Action.named("paint").every(5).replaces().takes(Distribution.uniform(0, 1))), 4_000);
        double days = burden.disruptedDays().mean();

        assertThat(days).isCloseTo(0.75 * 365, within(4 * burden.disruptedDays().standardError()));
        assertThat(days).isCloseTo(365 * burden.lifeCycle().yearsUnderWorks().mean(), within(1e-9));
        assertThat(burden.usersCost().mean()).isCloseTo(1_000 * days, within(1e-5));
        assertThat(burden.resilience().mean()).isCloseTo(1 - 0.5 * days / (8 * 365), within(1e-12));
    }

    /** Either of two equal roads can be closed at no loss. Both are closed for 10 days, which cuts all trips off. */
    @Test
    void overlappingWorksAreSolvedAsOneSet() {
        var roads = RoadNetwork.builder().nodes("a", "b");
        List.of("north", "south")
                .forEach(name -> roads.link(name, "a", "b").lengthKm(10).bpr(0, 1));
        TrafficBurden burden = TrafficWorks.of(TrafficImpact.of(Assignment.of(
                        roads.build(), Trips.builder().add("a", "b", 100).build())))
                .during("paint", 30, Disruption.close("north"))
                .during("pave", 10, Disruption.close("south"))
                .run(
                        girders(
                                40,
                                Action.named("paint").every(5).replaces(),
                                Action.named("pave").every(5).replaces()),
                        2);

        assertThat(burden.disruptedDays().mean()).isCloseTo(30, within(1e-9));
        assertThat(burden.resilience().mean()).isCloseTo(1 - 10 / (8 * 365.0), within(1e-12));
        assertThat(burden.warnings()).singleElement().asString().contains("On 10 days", "overlap");
    }

    @Test
    void whatIsMissingIsNamed() {
        Disruption closure = Disruption.close("bridge");
        assertThatThrownBy(() ->
                        TrafficWorks.of(impact).during("paint", 1, closure).run(lifeCycle, 10))
                .hasMessageContainingAll("paint", "replace");
        assertThatThrownBy(() -> TrafficWorks.of(impact)
                        .during("replace", 1, closure)
                        .run(lifeCycle, 10)
                        .usersCost())
                .hasMessageContaining("needs prices");
        assertThatThrownBy(() -> TrafficWorks.of(impact.prices(UserCosts.perHour(1)))
                        .during("replace", 1, closure)
                        .run(lifeCycle, 10))
                .hasMessageContaining("profilesADay");
    }
}
