package dev.patina.internal.netfile;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.xml.XmlLimitCheck;
import java.io.IOException;
import java.io.Reader;
import java.util.BitSet;

/** Refuses a document that is past a limit, before any of it is kept. */
final class NetXmlLimitCheck extends XmlLimitCheck {
    /** The depths at which the open element holds nodes. Tools use the names of nodes elsewhere too. */
    private final BitSet containers = new BitSet();

    private long elements;
    private int places;
    private int transitions;

    private NetXmlLimitCheck(Limits limits) {
        super(limits);
    }

    static void check(Reader xml, Limits limits) throws IOException {
        new NetXmlLimitCheck(limits).scan(xml);
    }

    @Override
    protected String where() {
        return "Line " + line();
    }

    @Override
    protected void opened(String name, int depth) {
        require(++elements, Limit.ELEMENTS);
        containers.set(depth, name.equals("net") || name.equals("page") || name.equals("nodes"));
        if (containers.get(depth - 1)) {
            places += name.equals("place") ? 1 : 0;
            transitions += name.equals("transition") ? 1 : 0;
            if (Math.max(places, transitions) > NetModel.MOST_NODES) {
                throw new PatinaException(where() + " passes the limit of " + NetModel.MOST_NODES + " " + name
                        + "s, which cannot be raised. Split the net.");
            }
        }
    }

    @Override
    protected void closed(int depth) {
        containers.clear(depth);
    }
}
