<rss version="2.0"><channel><title>Новости гавани</title>
<item><title>Паром снова ходит по расписанию</title><description>После шторма причал отремонтировали, и паром отправляется дважды в день.</description></item>
<item><title>Маяк открыт для посетителей</title><link>https://site.test/маяк</link></item>
</channel></rss>
