package dev.patina.maintenance;

import dev.patina.PatinaException;
import dev.patina.distribution.Distribution;
import dev.patina.internal.Text;
import dev.patina.internal.asset.AssetModel;
import dev.patina.internal.asset.RatedStart;
import dev.patina.internal.fleet.ResidualDelay;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rated asset that a life cycle starts from, and how its ratings meet a structure's components. */
record KnownAsset(RatedAsset asset) implements Serializable {
    /** The structure with each component in its rated state. One that cannot start so is refused. */
    Structure start(Structure structure) {
        return Structure.of(
                structure.name(),
                structure.components().stream()
                        .map(component -> {
                            RatedAsset rated = ratingOf(component, structure);
                            movesUnderWay(component, rated);
                            return component.startIn(Map.of(rated.rating(), 1.0));
                        })
                        .toList());
    }

    /** One for each component. The delays are those of the model, in which a study may have changed them. */
    List<RatedStart> starts(Structure structure, AssetModel model) {
        return structure.components().stream()
                .map(component -> {
                    RatedAsset rated = ratingOf(component, structure);
                    var moves = model.structure()
                            .components()
                            .get(structure.components().indexOf(component))
                            .defects()
                            .get(0)
                            .moves();
                    Map<Integer, Distribution> delays = new HashMap<>();
                    for (int move : movesUnderWay(component, rated)) {
                        delays.put(
                                move,
                                ResidualDelay.of(
                                        model.get(moves.get(move).delay().otherwise()),
                                        rated.yearsInState(),
                                        rated.entryKnown()));
                    }
                    return new RatedStart(rated.yearsInState(), delays);
                })
                .toList();
    }

    private RatedAsset ratingOf(Component component, Structure structure) {
        if (component.defects().size() > 1) {
            throw new PatinaException("The component '" + component.name()
                    + "' has several defects, so one rating cannot" + " start it. Give each its own startIn().");
        }
        if (structure.components().size() == 1
                && (structure.name().equals(LifeCycle.ASSET)
                        || asset.components().isEmpty())) {
            return asset;
        }
        RatedAsset part = Lookup.named(
                asset.components(), RatedAsset::id, component.name(), "Asset '" + asset.id() + "'", "component");
        if (part.time() != asset.time()) {
            throw new PatinaException("The component '" + part.id() + "' of asset '" + asset.id() + "' was rated in "
                    + Text.rounded(part.time(), 7) + ", and another in " + Text.rounded(asset.time(), 7)
                    + ". A life cycle starts from ratings of one time. Forecast that component by itself.");
        }
        return part;
    }

    /** The moves out of the rated state whose delays depend on the time already spent in it. */
    private List<Integer> movesUnderWay(Component component, RatedAsset rated) {
        Defect.Fields defect = component.defects().get(0).fields;
        ConditionScale scale = defect.deterioration.scale();
        int state = scale.find(rated.rating())
                .orElseThrow(() -> new PatinaException("Asset '" + asset.id() + "' has the rating '" + rated.rating()
                        + "', which the scale " + scale + " lacks. Correct the rating, or add it to the scale."));
        List<Deterioration.Move> moves = defect.deterioration.moves();
        List<Integer> exits = IntStream.range(0, moves.size())
                .filter(move -> moves.get(move).from() == state)
                .boxed()
                .toList();
        List<Integer> ageing = exits.stream()
                .filter(move -> remembers(defect.deterioration, move)
                        || defect.variants.stream().anyMatch(variant -> remembers(variant.value(), move)))
                .toList();
        if (ageing.isEmpty() || (rated.entryKnown() && rated.yearsInState() == 0)) {
            return List.of();
        }
        String subject = "The sojourn of '" + component.name() + "' in state '" + scale.state(state) + "'";
        if (!defect.variants.isEmpty() || !defect.speeds.isEmpty() || !defect.barriers.isEmpty()) {
            throw new PatinaException(
                    subject + " depends on criteria whose past is unknown, so the time already spent"
                            + " does not tell what is left of it. Give the rating yearsInState(0), or use exponential sojourns.");
        }
        if (!rated.entryKnown() && exits.size() > 1) {
            throw new PatinaException(
                    subject + " can end by several moves that are not all exponential, so a life cycle"
                            + " needs the exact time spent in it. Give the rating yearsInState(), or use a portfolio.");
        }
        return ageing;
    }

    private static boolean remembers(Deterioration model, int move) {
        return !model.moves().get(move).delay().family().equals("exponential");
    }
}
