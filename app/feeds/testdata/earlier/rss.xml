<?xml version="1.0"?>
<!DOCTYPE rss [<!ENTITY quay "the North Quay"> <!ENTITY site "https://site.test">]>
<rss version="2.0" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:media="http://search.yahoo.com/mrss/"
  xmlns:feedburner="http://rssnamespace.org/feedburner/ext/1.0">
<channel><title>Harbour</title><link>https://site.test/</link><dc:creator>Ada</dc:creator>
<item><guid>plain</guid><title>Plain</title><link>https://site.test/plain</link><pubDate>Tue, 05 Mar 2024 10:00:00 GMT</pubDate></item>
<item><title>&lt;![CDATA[Relative]]&gt;</title><link>/posts/a</link><pubDate>Di, 05 Mär 2024 10:00:00 +0100</pubDate><description>The harbour wall was rebuilt after the storm, and the ferry now leaves
from the eastern steps twice a day.</description></item>
<item><title>Shared</title><link>https://site.test/</link><pubDate>Tue, 05 Mar 2024 10:00:00 JST</pubDate><description>The harbour wall was rebuilt after the storm, and the ferry now leaves
from the eastern steps twice a day.</description></item>
<item><title>Shared</title><link>https://site.test/</link><pubDate>Wed, 06 Mar 2024 10:00:00 JST</pubDate><description>The harbour wall was rebuilt after the storm, and the ferry now leaves
from the eastern steps twice a day.</description></item>
<item><description>The harbour wall was rebuilt after the storm, and the ferry now leaves
from the eastern steps twice a day. One.</description><dc:creator>Ada</dc:creator><dc:creator>Grace</dc:creator></item>
<item><media:thumbnail url="/only.jpg"/></item>
<item><description>The harbour wall was rebuilt after the storm, and the ferry now leaves
from the eastern steps twice a day. Two.</description><author>Grace &lt;grace@site.test&gt;</author><media:content url="/b.jpg" medium="image"/></item>
<item><title>At &quay;</title><description>From &quay;.</description></item>
<item><guid>&site;/entity</guid><title>To &quay;</title><link>&site;/entity</link></item>
<item><title>Burnt</title><link>https://proxy.test/~r/1</link><feedburner:origLink>https://site.test/burnt</feedburner:origLink></item>
<item><description><p>Real <code>&lt;tags&gt;</code></p></description><enclosure url="/a.mp3" type="audio/mpeg"/><enclosure url="/a.pdf"/></item>
</channel></rss>
