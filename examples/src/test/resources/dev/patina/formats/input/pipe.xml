<?xml version="1.0" encoding="UTF-8"?>
<pnml>
<net id="pumps" type="P/T net">
<token id="Default" enabled="true"/>
<place id="up"><name><value>up</value></name><initialMarking><value>Default,2</value></initialMarking></place>
<place id="down"><initialMarking><value>0</value></initialMarking><capacity><value>2</value></capacity></place>
<transition id="fail"><rate><value>0.5*#(up)</value></rate><timed><value>true</value></timed></transition>
<transition id="mend"><rate><value>2</value></rate><timed><value>false</value></timed><priority><value>1</value></priority></transition>
<arc id="a1" source="up" target="fail"><inscription><value>Default,1</value></inscription><type value="normal"/></arc>
<arc id="a2" source="fail" target="down"><inscription><value>1</value></inscription><type value="normal"/></arc>
<arc id="a3" source="down" target="mend"><inscription><value>2</value></inscription><type value="normal"/></arc>
<arc id="a4" source="mend" target="up"><inscription><value>2</value></inscription></arc>
<arc id="a5" source="up" target="mend"><type value="inhibitor"/></arc>
</net>
</pnml>
