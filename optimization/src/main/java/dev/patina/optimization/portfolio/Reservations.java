package dev.patina.optimization.portfolio;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The foreseen requests that their assets have not yet come to, and the money that is set aside for them. */
final class Reservations {
    private final Map<ParkedAsset, List<FundingRequest>> byAsset = new HashMap<>();
    private final Funds funds;

    Reservations(Funds funds) {
        this.funds = funds;
    }

    boolean isEmpty() {
        return byAsset.isEmpty();
    }

    /** Adds those of an asset's foreseen requests that are new, and returns them. */
    List<FundingRequest> add(ParkedAsset asset, List<FundingRequest> foreseen) {
        List<FundingRequest> known = byAsset.computeIfAbsent(asset, key -> new ArrayList<>());
        List<FundingRequest> added = new ArrayList<>(foreseen);
        known.forEach(request -> removeFirst(added, request.work));
        known.addAll(added);
        return added;
    }

    /** Withdraws the next foreseen request for a work, and returns whether that freed money set aside for it. */
    boolean redeem(ParkedAsset asset, int work) {
        List<FundingRequest> known = byAsset.isEmpty() ? null : byAsset.get(asset);
        FundingRequest request = known == null ? null : removeFirst(known, work);
        return request != null && withdraw(request);
    }

    /** Withdraws what the asset did not come to need after all. */
    void release(ParkedAsset asset) {
        List<FundingRequest> known = byAsset.isEmpty() ? null : byAsset.remove(asset);
        if (known != null) {
            known.forEach(this::withdraw);
        }
    }

    private boolean withdraw(FundingRequest request) {
        boolean reserved = request.status == FundingRequest.Status.RESERVED;
        request.status = FundingRequest.Status.WITHDRAWN;
        if (reserved) {
            funds.take(-request.cost);
        }
        return reserved;
    }

    /** Takes the first request for a work out of a list. */
    static @Nullable FundingRequest removeFirst(List<FundingRequest> requests, int work) {
        for (int i = 0; i < requests.size(); i++) {
            if (requests.get(i).work == work) {
                return requests.remove(i);
            }
        }
        return null;
    }
}
