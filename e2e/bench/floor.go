package main

import (
	"context"
	"database/sql"
	"fmt"
	"net"
	"os"
	"time"

	"github.com/gofiber/fiber/v2"
	"github.com/valyala/fasthttp"
)

// The floor is the least that a list can cost with these libraries: 50 rows of three columns, with
// no login, no log and no compression. This program serves it when given floorFlag.
const floorFlag = "serve-floor"

type floorRow struct {
	id         int64
	url, title string
}

func measureFloor(ctx context.Context, file string, duration time.Duration) (result, error) {
	self, err := os.Executable()
	if err != nil {
		return result{}, err
	}
	server, err := start(ctx, self, "--"+floorFlag, file)
	if err != nil {
		return result{}, err
	}
	defer server.kill()
	return load(ctx, server.address, duration, work{
		name: "The floor", connections: connections, check: hasRows(pageRows),
		prepare: func(request *fasthttp.Request, _ turn) { request.SetRequestURI("/") },
	})
}

func serveFloor(file string) error {
	database, err := sql.Open("sqlite", file)
	if err != nil {
		return err
	}
	database.SetMaxOpenConns(4)
	database.SetMaxIdleConns(4)
	query, err := database.Prepare(`SELECT id, url, page_title FROM links WHERE user_id = 1 AND trash_mark IS NULL ORDER BY saved_at DESC LIMIT 50`)
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return err
	}
	server := fiber.New(fiber.Config{DisableStartupMessage: true})
	server.Get("/", func(c *fiber.Ctx) error {
		rows, err := readFloorRows(query)
		if err != nil {
			return err
		}
		return floorPage(rows).Render(context.Background(), c.Type("html"))
	})
	fmt.Println("http://" + listener.Addr().String())
	return server.Listener(listener)
}

func readFloorRows(query *sql.Stmt) (found []floorRow, err error) {
	rows, err := query.Query()
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }() // rows.Err reports what matters
	for rows.Next() {
		var row floorRow
		if err := rows.Scan(&row.id, &row.url, &row.title); err != nil {
			return nil, err
		}
		found = append(found, row)
	}
	return found, rows.Err()
}
