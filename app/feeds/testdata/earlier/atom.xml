<feed xmlns="http://www.w3.org/2005/Atom" xmlns:m="http://www.w3.org/1998/Math/MathML">
<title>Harbour</title><link href="https://site.test/"/><author><name>Ada</name></author><author><name>Grace</name></author>
<entry><title type="html">&lt;![CDATA[Open letter]]&gt;</title><link type="application/pdf" href="/letter.pdf"/><link type="text/html" href="/letter"/></entry>
<entry><content type="xhtml"><div><video src="/a.mp4"/><m:math><m:mn>1</m:mn></m:math> &lt; 2</div></content></entry>
<entry><id>urn:3</id><link href="/three"/><published>mar., 05 mars 2024 10:00:00 +0100</published><updated>2024-04-01T00:00:00Z</updated>
<summary type="text">See https://site.test/tides</summary></entry>
</feed>
